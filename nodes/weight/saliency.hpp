#pragma once
#include "data/progress.hpp"
#include "data/weights.hpp"

namespace slicegraph {

/// Mesh saliency (Lee, Varshney and Jacobs): how much the mean curvature around a point differs
/// from that of its wider surroundings, over five scales. The weights run from `least`, for a
/// featureless surface, up to 1 for the most salient hundredth of the vertices.
[[nodiscard]] WeightsPtr saliency_weights(const Mesh& mesh, double least,
                                          const Progress& progress = no_progress);

}  // namespace slicegraph
