#pragma once
#include <string>

#include "data/drawing.hpp"
#include "data/layers.hpp"

namespace slicegraph {

/// HTML: the contours' errors beside those of plain sections, and pictures of some layers.
[[nodiscard]] std::string contour_section(const ContourErrors& errors);

/// HTML: a picture of each board.
[[nodiscard]] std::string board_section(const Boards& boards);

}  // namespace slicegraph
