#pragma once
#include <optional>
#include <string>
#include <vector>

#include "data/vec.hpp"

namespace slicegraph {

/// The smallest turn that makes `up` point along +Z. Straight down is turned about X.
/// @pre `up` is not zero.
[[nodiscard]] Transform turn_up(const Vec3& up);

/// An axis such as {"-y"}, or three numbers that are not all zero.
[[nodiscard]] std::optional<Vec3> parse_direction(const std::vector<std::string>& words);

}  // namespace slicegraph
