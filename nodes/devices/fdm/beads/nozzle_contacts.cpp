#include "beads/nozzle_contacts.hpp"

#include <numbers>
#include <utility>

#include "gcode/nozzle_sweep.hpp"

namespace slicegraph {

NozzleContacts nozzle_contacts(std::string_view gcode, const std::string& source,
                               const LaidBeads& laid, double tip) {
  NozzleContacts found{.tip = tip};
  if (!laid.dips) return found;
  const double usual_width = median_over(laid.beads, &Bead::width);
  const double section = std::numbers::pi / 4 * laid.filament_diameter * laid.filament_diameter;
  std::vector<NozzleMove> strokes;
  std::vector<std::size_t> lines;
  std::size_t up_to_last_line = 0;
  bool is_marked = false;
  read_moves(gcode, source, [&](const GcodeMove& move) {
    if (move.is_marked && !std::exchange(is_marked, true)) {
      strokes.clear();  // That was start code.
      lines.clear();
    }
    if (move.from == move.to) return;
    require_within_reach(move, source);
    NozzleMove& stroke = strokes.emplace_back(NozzleMove{move.from, move.to});
    lines.push_back(move.line);
    if (!move.lays) return;
    up_to_last_line = strokes.size();
    // The filament of a very short move is too coarsely rounded to give its width.
    const double area = move.filament * section / Bead{move.from, move.to}.run();
    stroke.width = move.stated_thickness > 0
                       ? std::min(area / move.stated_thickness, 2 * usual_width)
                       : usual_width;
  });
  strokes.resize(std::min(strokes.size(), up_to_last_line));

  constexpr double noticeable = 0.005;
  sweep_nozzle(strokes, tip, noticeable, [&](const Contact& contact) {
    if (contact.depth > harmless_contact) ++found.collisions;
    if (contact.depth <= found.deepest) return;
    found.deepest = contact.depth;
    found.line = lines[contact.stroke];
  });
  return found;
}

}  // namespace slicegraph
