#pragma once
#include <string>
#include <vector>

#include "support/yaml.hpp"

// The ways in which an experiment writes many values at once.
namespace slicegraph {

inline constexpr std::size_t most_runs = 1'000'000;

/// The values of `{from, to, step}` or `{from, to, count}`, the latter also with `scale: log`.
/// Adds what is wrong to `faults`.
[[nodiscard]] std::vector<std::string> range_values(const Yaml& range, std::vector<Fault>& faults);

/// The files that a pattern such as `parts/*.stl` matches, sorted. Like a shell, it gives the text
/// itself if that matches none.
[[nodiscard]] std::vector<std::string> glob_values(const std::string& pattern);

}  // namespace slicegraph
