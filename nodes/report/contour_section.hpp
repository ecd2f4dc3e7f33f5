#pragma once
#include <string>

#include "data/layers.hpp"

namespace slicegraph {

/// HTML: the contours' errors beside those of plain sections, and pictures of some layers.
[[nodiscard]] std::string contour_section(const ContourErrors& errors);

}  // namespace slicegraph
