#pragma once
#include <filesystem>
#include <vector>

#include "solve/policy/height_curve.hpp"

namespace slicegraph {

/// Reads a YAML file with a list `edits` of `{tool, height, range, change}`.
/// @throws BadInput with every fault and its place.
[[nodiscard]] std::vector<CurveEdit> read_edits(const std::filesystem::path& path);

}  // namespace slicegraph
