#pragma once
#include "data/progress.hpp"
#include "solve/optimal/curve.hpp"
#include "solve/policy/goal.hpp"

// The optimal plan for any goal, by whichever of the optimal methods it calls for.
namespace slicegraph {

struct SolverOptions {
  /// For the fewest layers: the jump of the cost's profile at which to put a boundary.
  std::optional<double> cut_at_changes;
  /// The plans for the goal's cost under the same limits, if they are known already.
  const PlanFamily* family = nullptr;
  double reserve = 0;  ///< The seconds of a budget to leave unused, if a plan can.
};

struct Solution {
  Plan plan;
  std::vector<std::string> summary;
  std::vector<std::string> warnings;
};

/// Defaults give way to the goal. If its budget is one, and does, the plan is the quickest.
/// @throws Infeasible, naming the two things that clash.
[[nodiscard]] Solution best_plan(const Goal& goal, const Limits& limits,
                                 const SolverOptions& options = {},
                                 const Progress& progress = no_progress);

/// The tolerance for a solver that was given none. A line for `summary` says where it comes from.
[[nodiscard]] double announced_tolerance(const SliceGraph& graph,
                                         std::vector<std::string>& summary);

/// `plan_family`, with the limits that are only defaults giving way to the cost's bounds. Without
/// `every_count` it is the `hull_family` where that suits.
[[nodiscard]] PlanFamily family_relaxing_defaults(const CostPtr& cost, const Limits& limits,
                                                  const std::vector<CostPtr>& measures,
                                                  bool every_count,
                                                  const Progress& progress = no_progress);

}  // namespace slicegraph
