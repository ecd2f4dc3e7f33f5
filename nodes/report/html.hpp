#pragma once
#include <string>
#include <string_view>

namespace slicegraph {

/// Text that stays text in HTML and SVG, in an element or an attribute.
[[nodiscard]] std::string escape(std::string_view text);

/// A whole page, with its style inside it. `body` is HTML.
[[nodiscard]] std::string page(std::string_view title, std::string_view body);

}  // namespace slicegraph
