#pragma once
#include "data/progress.hpp"
#include "solve/optimal/curve.hpp"
#include "solve/policy/goal.hpp"

// The optimal plan for any goal, by whichever of the optimal methods it calls for.
namespace slicegraph {

enum class Method { fewest_layers, least_error };

struct PlanRequest {
  Goal goal;
  /// The method for a goal that asks for nothing. Otherwise a count, an error or a time calls for
  /// the least error, and a tolerance or a quality alone for the fewest layers.
  Method method = Method::least_error;
  bool insists_on_method = false;
  /// Whether layers may exceed the cost's own tolerance, where no plan holds it.
  bool own_tolerance_yields = false;
  /// For the fewest layers: the jump of the cost's profile at which to put a boundary.
  std::optional<double> cut_at_changes;
  /// The plans for the goal's cost under the same limits, if they are known already.
  const PlanFamily* family = nullptr;

  [[nodiscard]] Method method_in_use() const;
};

struct Solution {
  Plan plan;
  std::vector<std::string> summary;
  std::vector<std::string> warnings;
};

/// Limits that are only defaults give way to the goal.
/// @throws Infeasible, naming the two things that clash.
[[nodiscard]] Solution best_plan(const PlanRequest& request, const Limits& limits,
                                 const Progress& progress = no_progress);

/// The tolerance for a solver that was given none. A line for `summary` says where it comes from.
[[nodiscard]] double announced_tolerance(const SliceGraph& graph,
                                         std::vector<std::string>& summary);

/// `plan_family`, with the limits that are only defaults giving way to the cost's bounds. With an
/// `objective` the plans minimise that, among the slices that the cost and the limits allow.
[[nodiscard]] PlanFamily yielding_family(const CostPtr& cost, const Limits& limits,
                                         const CostPtr& objective,
                                         const std::vector<CostPtr>& measures,
                                         const Progress& progress = no_progress);

}  // namespace slicegraph
