#pragma once
#include <functional>

#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// What to do where no layer is within the tolerance.
enum class Excess {
  refuse,
  minimise,  ///< Take layers there that are as thin as the limits allow.
};

/// The plan with the fewest layers that each cost at most `tolerance` (Mao et al., Procedure 1).
/// Ties go to the plan with the least total.
/// @throws Infeasible, naming the height that no layer can cover and the smallest tolerance that
/// works.
[[nodiscard]] Plan fewest_layers(const SliceGraph& graph, double tolerance,
                                 Excess excess = Excess::refuse,
                                 const Progress& progress = no_progress);

/// The smallest tolerance, to about four digits, at which `layers_at` gives no more than `layers`;
/// or else one that every layer of the graph is within.
[[nodiscard]] double tolerance_for_count(const SliceGraph& graph, int layers,
                                         const std::function<int(double)>& layers_at);

/// The largest error of any layer that the graph allows.
[[nodiscard]] double largest_error(const SliceGraph& graph);

/// A tolerance for those who name none: the cost's own, or else the smallest that has a plan with
/// no more layers than uniform ones of middling thickness.
[[nodiscard]] double default_tolerance(const SliceGraph& graph);

}  // namespace slicegraph
