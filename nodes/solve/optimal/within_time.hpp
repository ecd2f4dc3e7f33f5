#pragma once
#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"
#include "solve/optimal/clock.hpp"

// The trade between error and time. Holding one and minimising the other is a shortest path with a
// constraint, for which no fast exact method is known. The candidates are the plans that minimise
// error plus a price on time, and crossings of the two on either side of the budget. Only where
// those leave a gap and the problem is small are the best plans of every count tried too.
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
