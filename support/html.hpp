#pragma once
#include <string>
#include <string_view>

namespace slicegraph {

/// A whole page, with its style inside it. `body` is HTML.
[[nodiscard]] std::string page(std::string_view title, std::string_view body);

}  // namespace slicegraph
