#pragma once
#include <vector>

#include "data/weights.hpp"

namespace slicegraph {

/// One movement of a brush. It names no face or vertex, so it survives re-meshing.
struct Stroke {
  std::vector<Vec3> points;  ///< At least one.
  double radius = 0;
  double weight = 1;    ///< The paint. An eraser paints the background.
  double strength = 1;  ///< How far it covers what is under it, from 0 to 1.
};

/// Paints the strokes in order over `background`. Each covers fully within half its radius, and
/// fades smoothly to its edge. `placement` takes them from the model's own coordinates to the
/// placed part's.
[[nodiscard]] WeightsPtr painted_weights(std::vector<Stroke> strokes, double background,
                                         const Transform& placement);

}  // namespace slicegraph
