#pragma once
#include <string>

#include "data/region.hpp"

// Readers of the Common Layer Interface. They throw for a polyline that breaks its rules.
namespace slicegraph {

/// Each layer's top, and its contour.
using Slices = std::vector<std::pair<double, Region>>;

[[nodiscard]] Slices read_ascii_cli(const std::string& text);
[[nodiscard]] Slices read_binary_cli(const std::string& bytes);

}  // namespace slicegraph
