#pragma once
#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"

// Solving for every count is quadratic in the height. But a count on the convex hull of the error
// curve is one shortest path, at some price for each layer, and the knee is such a count.
namespace slicegraph {

/// Whether every count would take more than some tenths of a second, and the hull can stand in.
[[nodiscard]] bool is_hull_quicker(const SliceGraph& graph);

enum class HullPoints {
  knee,  ///< And the two ends of the curve, between which it is found.
  many,  ///< Up to some hundred, and fewer where each takes long.
};

/// The boundaries of optimal plans on the hull, by ascending count: from the fewest layers, over
/// the knee, to the least error. They do not depend on the number of threads.
/// @throws Infeasible if there is no plan, or if one path would take more memory than is allowed.
[[nodiscard]] std::vector<std::vector<int>> plans_on_hull(const SliceGraph& graph,
                                                          HullPoints points,
                                                          const Progress& progress = no_progress);

}  // namespace slicegraph
