#pragma once
#include "beads/built.hpp"
#include "data/mesh.hpp"
#include "data/progress.hpp"

namespace slicegraph {

struct BeadModel {
  /// A round edge's height over its depth: 2 for a half circle, and 3.3 as Wasserfall et al.
  /// measured it. Nothing for a square edge.
  std::optional<double> edge_ratio = 2;
  std::optional<double> filament_diameter;  ///< By default the file's own.
  std::optional<double> pixel;              ///< By default as fine as is quick.
  double nozzle_tip = 1;                    ///< The diameter of the nozzle's flat end.
  double min_shell = 0.5;                   ///< A thinner top or floor is too thin.
};

/// Lays the beads of anyone's G-code against a placed part, wherever on the bed the file has it and
/// however it is turned about Z. Skirts, supports, towers and start code are left out.
/// @throws BadInput, naming `source` and the reason, if the G-code does not build this part.
[[nodiscard]] Built simulate(const Mesh& part, std::string_view gcode, const std::string& source,
                             const BeadModel& model = {}, const Progress& progress = no_progress);

}  // namespace slicegraph
