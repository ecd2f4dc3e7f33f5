#pragma once
#include "fdm/path_settings.hpp"

namespace slicegraph {

/// An offset with sharp corners, as perimeters have them. It shrinks if `by` is negative.
[[nodiscard]] Region grown(const Region& region, double by);

/// What is laid along a layer's outlines.
struct Walls {
  std::vector<std::vector<Toolpath>> perimeters;  ///< From the outside in.
  std::vector<Toolpath> thin;  ///< Thin walls and gap fill: too narrow for a loop.
  Region inside;               ///< What is left for infill.

  /// Takes over the lines of other walls.
  void add(Walls more);
};

/// The perimeters from the one at `depth` inwards. The outer one is at depth 0.
[[nodiscard]] Walls walls_of(const Region& outline, double thickness, const PathSettings& settings,
                             int depth = 0);
/// Only the outer perimeter, with all that lies within it as `inside`.
[[nodiscard]] Walls outer_wall_of(const Region& outline, double thickness,
                                  const PathSettings& settings);

/// A dab with the volume of an island that is too small for any line.
[[nodiscard]] Toolpath dab_on(const Region& island, double thickness);

}  // namespace slicegraph
