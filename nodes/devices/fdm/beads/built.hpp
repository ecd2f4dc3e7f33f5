#pragma once
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/vec.hpp"

namespace slicegraph {

/// How a nozzle meets plastic that it has laid. Lengths are in mm.
struct NozzleContacts {
  double tip = 0;  ///< The diameter of the nozzle's flat end.
  double deepest = 0;
  std::size_t line = 0;  ///< Of the file, where that is.
  int collisions = 0;    ///< The moves that go deeper than is harmless.
};

/// Where a print may fail, or be weak. Lengths are in mm.
struct Weaknesses {
  /// The length of the lines that have nothing below them, and are no bridge.
  double unheld_wall = 0;
  double unheld_fill = 0;
  double longest_unheld = 0;
  Vec3 worst_at;  ///< Where that one begins.
  double min_shell = 0;
  double thin_shell = 0;  ///< The area of the tops and floors below that, seen from above.
};

/// How the beads of a G-code file differ from a part. Lengths are in mm, and volumes in mm³.
struct Built {
  static constexpr std::string_view type_name = "Built";

  /// The error within a small cube, at its centre of mass on the placed part.
  struct Patch {
    Vec3 at;
    double volume = 0;
  };

  /// The error is split in two ways: by its sign, and by the surface that is nearest to it.
  double missing = 0;
  double extra = 0;
  double upward = 0;
  double downward = 0;
  double wall = 0;
  double worst_deviation = 0;  ///< From the part's surface.
  Vec3 worst_at;
  double surface_area = 0;
  double double_fill = 0;  ///< What beads of square section would lay where another one is.
  std::vector<Patch> patches;
  NozzleContacts contacts;
  Weaknesses weaknesses;

  double plastic = 0;       ///< All that the file lays.
  double part_plastic = 0;  ///< The same without skirts, supports, towers and start code.
  double seconds = 0;
  std::optional<double> stated_seconds;
  double filament_diameter = 0;

  /// The placed part stands on the printer's bed after this turn about Z, and then this shift.
  double turn_degrees = 0;
  Vec3 shift;
  double pixel = 0;
  std::optional<double> edge_ratio;  ///< Nothing for square edges.
  std::vector<std::string> warnings;

  [[nodiscard]] double volume_error() const { return missing + extra; }
};

}  // namespace slicegraph
