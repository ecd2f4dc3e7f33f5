#include "solve/files/gcode_heights.hpp"

#include <algorithm>
#include <utility>

#include "gcode/gcode_moves.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

std::vector<double> gcode_heights(std::string_view text, const std::string& source) {
  constexpr std::size_t most_purge_heights = 3;
  constexpr int most_climbs_in_a_row = 20;
  std::vector<double> heights;
  bool marked = false;
  int climbs = 0;
  std::size_t last_line = 0;
  const GcodeNotes notes = read_moves(text, source, [&](const GcodeMove& move) {
    if (move.is_marked && !marked) heights.clear();
    marked = move.is_marked;
    if (!move.lays || std::exchange(last_line, move.line) == move.line) return;
    const double z = move.to.z;
    climbs = z > move.from.z ? climbs + 1 : 0;
    if (climbs > most_climbs_in_a_row)
      throw BadInput("{}:{}: this is a spiral, which has no layers", source, move.line);
    if (z <= 0 || z != move.from.z) return;

    if (!marked && heights.size() <= most_purge_heights)
      std::erase_if(heights, [&](double height) { return height > z; });
    if (heights.empty() || z > heights.back()) {
      heights.push_back(z);
    } else if (!std::ranges::binary_search(heights, z)) {
      throw BadInput(
          "{}:{}: it prints at {} mm after {} mm; objects with layers of their own have no one "
          "plan",
          source, move.line, show(z), show(heights.back()));
    }
  });
  if (heights.empty() || notes.marks_layers != marked)
    throw BadInput("{}: this G-code extrudes no layers", source);
  return heights;
}

}  // namespace slicegraph
