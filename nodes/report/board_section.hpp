#pragma once
#include <string>

#include "data/drawing.hpp"

namespace slicegraph {

/// HTML: a picture of each board.
[[nodiscard]] std::string board_section(const Boards& boards);

}  // namespace slicegraph
