#include "solve/policy/other_solvers.hpp"

#include "data/derived_costs.hpp"
#include "data/plan_check.hpp"
#include "solve/graph/clash.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

bool holds(const Plan& plan, const Limits& limits) {
  return !find_violation({limits, plan.levels, plan.method});
}

/// The plan with limits that it holds: its own, or else `limits` less the defaults that it misses.
void settle_limits(Plan& plan, const Limits& limits) {
  require_valid({without_defaults(limits), plan.levels, plan.method});
  if (plan.limits.z_step == limits.z_step && plan.limits.top && !plan.limits.thicknesses.empty() &&
      holds(plan, plan.limits)) {
    plan.limits.max_layer_error = limits.max_layer_error;
    return;
  }
  plan.limits = limits_held_by(plan, limits, "the " + plan.method + " plan");
}

/// The plan's own figures may be by another cost, or wrong, so it is measured anew.
void make_objective(Plan& plan, const SliceCost& cost) {
  const std::string key = cost.info().key();
  if (!plan.measures.empty() && plan.objective()->info.key() != key) {
    plan.tolerance.reset();
    plan.lower_bound.reset();
  }
  std::erase_if(plan.measures, [&](const Measure& each) { return each.info.key() == key; });
  plan.measures.insert(plan.measures.begin(), measure(plan.levels, cost));
  plan.solved_for = key;
}

}  // namespace

Limits limits_held_by(const Plan& plan, const Limits& limits, const std::string& cause) {
  return with_defaults_that_fit(
      limits, [&](const Limits& tried) { return holds(plan, tried); }, cause);
}

bool heeds_steady(const Plan& plan) {
  return plan.kind == Plan::Kind::optimal || plan.kind == Plan::Kind::within_time;
}

Task task_for(const Goal& goal, const Limits& limits) {
  Limits kept = limits;
  const LimitsTest is_promising = [&](const Limits& tried) {
    return is_within_reach(goal, strict_graph(goal, tried));
  };
  const Attempt attempt = [&](const Limits& tried) {
    if (!is_promising(tried)) throw infeasible("the goal is out of reach");
    kept = tried;
  };
  // After a clash the solver will say why there is no plan, or come as near as it can.
  if (clash_in([&] {
        solve_relaxing_defaults(limits, attempt, is_promising,
                                demands_of(*goal.cost, limits, goal.demands()));
      }))
    kept = limits;

  CostPtr cost = goal.cost;
  if (goal.quality && (goal.tolerance || !goal.cost_is_surface()))
    cost = bounded(cost, lenient_bounds(goal, SliceGraph(cost, kept)).front(), kept);
  return {goal.tolerance ? with_tolerance(cost, goal.tolerance) : cost, kept};
}

Plan held_to(const Goal& goal, const Limits& limits, Plan plan) {
  const Limits fitted = limits.for_top(goal.cost->top());
  settle_limits(plan, fitted);
  require_within(plan, goal.cost->bounds());

  const bool aimed_at_quality = goal.quality && plan.tolerance == goal.quality->most();
  const bool aimed_at_tolerance = goal.tolerance && plan.tolerance == goal.tolerance;
  if (plan.choices.empty()) make_objective(plan, *goal.cost);
  require_valid(plan);

  Goal unmet = goal;
  if (aimed_at_quality) unmet.quality.reset();
  if (aimed_at_tolerance) unmet.tolerance.reset();
  if (unmet.tolerance && !goal.allow_excess) {
    require_within(plan,
                   {{unbounded(goal.cost), *goal.tolerance, "tolerance=" + show(*goal.tolerance)}});
  }
  if (unmet.quality || (unmet.tolerance && goal.allow_excess))
    require_within(plan, lenient_bounds(unmet, strict_graph(unmet, plan.limits)));
  if (const auto shortfall = find_shortfall(goal, plan))
    throw infeasible("the {} plan {}", plan.method, *shortfall);
  if (goal.tolerance && plan.choices.empty()) plan.tolerance = goal.tolerance;
  return plan;
}

}  // namespace slicegraph
