#pragma once
#include <functional>
#include <span>

#include "data/vec.hpp"

// Whether a nozzle runs into plastic that it has laid. Its end is a flat disc, and a cone of 45
// degrees widens above that. Lengths are in mm.
namespace slicegraph {

/// Plastic is soft, and a nozzle that goes no deeper into it than this only smooths it.
inline constexpr double harmless_contact = 0.05;

/// A straight move of the nozzle's tip. With a width, it lays a flat-topped bead.
struct NozzleMove {
  Vec3 from;
  Vec3 to;
  double width = 0;
};

struct Contact {
  std::size_t stroke = 0;  ///< That the nozzle makes.
  std::size_t bead = 0;    ///< The earlier stroke that it touches.
  double depth = 0;
  Vec3 at;
};

/// How far above the nozzle's tip plastic may stand, at a distance from the nozzle's axis.
[[nodiscard]] inline double clearance_at(double distance, double tip) {
  return distance > tip / 2 ? distance - tip / 2 : 0;
}

/// Sweeps a nozzle whose end has the diameter `tip` along the strokes, in order, and calls `visit`
/// with the deepest contact of each stroke that goes deeper than `least`. It knows the cone up to
/// 2 mm above the tip, and nothing of the rest of the print head.
void sweep_nozzle(std::span<const NozzleMove> strokes, double tip, double least,
                  const std::function<void(const Contact&)>& visit);

}  // namespace slicegraph
