#pragma once
#include <optional>
#include <string>
#include <vector>

#include "gcode/gcode_moves.hpp"

// The plastic that G-code lays, as beads. Lengths are in mm.
namespace slicegraph {

/// A straight piece of a line of plastic. Its underside is level, and its top follows the nozzle.
struct Bead {
  Vec3 from;  ///< The nozzle's tip.
  Vec3 to;
  double floor = 0;  ///< The height of its underside.
  double area = 0;   ///< Of its cross-section.
  LineRole role = LineRole::unknown;
  bool continues = false;  ///< Whether it starts where the bead before it ends.

  [[nodiscard]] double run() const;  ///< Its length, seen from above.
  [[nodiscard]] double thickness() const { return (from.z + to.z) / 2 - floor; }
  /// That of a rectangle with its area and its thickness.
  [[nodiscard]] double width() const { return area / thickness(); }
  [[nodiscard]] Vec3 centre() const { return 0.5 * (from + to) - Vec3{0, 0, thickness() / 2}; }
};

struct LaidBeads {
  /// In the order of the file, without start code and what comments mark as not the part.
  std::vector<Bead> beads;
  std::vector<Bead> others;  ///< Supports, skirts and the like, with only their ends.
  double plastic = 0;        ///< All that the file lays, in mm³.
  double seconds = 0;        ///< By a replay of its moves, as firmware plans them.
  double filament_diameter = 0;
  bool is_diameter_guessed = false;
  std::optional<double> stated_seconds;
  bool dips = false;  ///< Whether the nozzle ever goes below plastic that it has laid.
};

/// A bead is as thick as the gap to what lies below it. Where nothing does, it has the thickness
/// that a comment states, or else that of its layer. Without a `filament_diameter` the file's own
/// is used, or else 1.75 or 2.85, whichever gives lines that a nozzle can lay.
/// @throws BadInput, naming `source`, if it cannot be read or lays nothing.
[[nodiscard]] LaidBeads lay_beads(std::string_view gcode, const std::string& source,
                                  std::optional<double> filament_diameter = std::nullopt);

/// The median of `value` over the length of the beads, from an even sample of them.
[[nodiscard]] double median_over(const std::vector<Bead>& beads, double (Bead::*value)() const);

/// About `count` short pieces, evenly spread over the length of the beads.
[[nodiscard]] std::vector<Bead> sample_of(const std::vector<Bead>& beads, std::size_t count);

}  // namespace slicegraph
