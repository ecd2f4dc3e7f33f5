#pragma once
#include <string>
#include <string_view>

namespace slicegraph {

/// A column's heading, such as `ra_um`, `Ra (µm)` or `Ra [um]`.
struct Heading {
  explicit Heading(std::string_view text);

  std::string name;  ///< In lower case, with underscores between its words: "ra".
  std::string unit;  ///< As names in our files end: "um". Empty if it has none.
};

}  // namespace slicegraph
