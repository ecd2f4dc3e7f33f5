#pragma once
#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"
#include "solve/optimal/clock.hpp"

// The trade between error and time. Bounding one and minimising the other is a resource-constrained
// shortest path problem, which is NP-hard. It is solved by Lagrangian relaxation: the candidates
// minimise the error plus a multiplier, the "price", times the time. Crossovers of the two on
// either side of the budget narrow the duality gap. Only where a gap remains and the problem is
// small are the best plans of every count tried too.
namespace slicegraph {

/// A plan of least error that takes at most `budget` seconds by the clock `time`. It leaves
/// `reserve` seconds of them unused, as far as the fastest plan does. Unless it is proven optimal,
/// its `lower_bound` tells how far off it can be.
/// @throws Infeasible, naming the least time, if no plan is fast enough.
[[nodiscard]] Plan within_time(const SliceGraph& graph, const Clock& time, double budget,
                               double reserve = 0, const Progress& progress = no_progress);

/// A plan of least time whose total by `metric` is at most `budget`.
/// @throws Infeasible, naming the least error, if no plan is fine enough.
[[nodiscard]] Plan least_time(const SliceGraph& graph, const Clock& time, const CostPtr& metric,
                              double budget, const Progress& progress = no_progress);

}  // namespace slicegraph
