#pragma once
#include <string>
#include <string_view>
#include <vector>

namespace slicegraph {

/// The tops of the layers that filament G-code prints: the heights at which it extrudes while
/// moving sideways, ascending. Purge lines before the first layer do not count.
/// @throws BadInput, naming the line, for a spiral or for heights that go down again.
[[nodiscard]] std::vector<double> gcode_heights(std::string_view text, const std::string& source);

}  // namespace slicegraph
