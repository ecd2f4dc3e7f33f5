#pragma once
#include <string>
#include <string_view>

namespace slicegraph {

/// Blocks of Deflate that end with a whole byte and leave the stream open, so that others can be
/// put after them.
[[nodiscard]] std::string open_blocks(std::string_view bytes);

}  // namespace slicegraph
