#pragma once
#include <vector>

#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"
#include "solve/optimal/curve.hpp"
#include "solve/optimal/hull_plans.hpp"

// The best plan for every layer count, and the ways to pick one.
namespace slicegraph {

/// Solves for every count. The curve has a series for each of `measures`, or else for the graph's
/// cost.
/// @throws Infeasible if there is no plan.
[[nodiscard]] PlanFamily plan_family(const SliceGraph& graph,
                                     const std::vector<CostPtr>& measures = {},
                                     const Progress& progress = no_progress);

/// The same for some counts on the curve's convex hull, in time and memory linear in the height.
/// @throws Infeasible if there is no plan.
[[nodiscard]] PlanFamily hull_family(const SliceGraph& graph, HullPoints points,
                                     const std::vector<CostPtr>& measures = {},
                                     const Progress& progress = no_progress);

/// Whether that is quicker, and the curve by `shown` is the one whose hull it has.
[[nodiscard]] bool suits_hull(const SliceGraph& graph, const SliceCost& shown);

/// The family with a series for one more cost, unless its curve has one of that name.
[[nodiscard]] std::shared_ptr<const PlanFamily> with_measure(
    std::shared_ptr<const PlanFamily> family, const SliceCost& cost);

/// @throws Infeasible, naming the feasible counts, if `count` is not among them.
[[nodiscard]] Plan plan_with_count(const PlanFamily& family, int count);

/// The fewest layers whose total on the curve is at most `max_error`.
/// @throws Infeasible, naming the least error that there is.
[[nodiscard]] int count_within_error(const Curve& curve, double max_error);

/// The knee of the curve: the count that lies farthest below the straight line from the fewest
/// layers to the least error. Beyond it a layer buys less than it does on average.
[[nodiscard]] int knee_count(const Curve& curve);

/// @throws Infeasible, naming the range and the nearest counts, unless `count` is among `counts`.
void require_count(const std::vector<int>& counts, int count, std::string_view method);

}  // namespace slicegraph
