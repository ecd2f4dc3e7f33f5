#include "solve/policy/best_plan.hpp"

#include "data/derived_costs.hpp"
#include "data/nested_time.hpp"
#include "data/plan_figures.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/explain.hpp"
#include "solve/limits/optional_pins.hpp"
#include "solve/limits/yielding.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/plan_family.hpp"
#include "solve/optimal/within_time.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// One attempt, under limits that stay as they are.
class Planner {
 public:
  Planner(const PlanRequest& request, const Limits& limits, const Progress& progress)
      : request_(request),
        goal_(request.goal),
        strict_(strict_graph(goal_, limits)),
        progress_(progress) {}

  Solution solve(const PlanFamily* known) && {
    Plan plan = request_.method_in_use() == Method::fewest_layers ? fewest() : least(known);
    // A solver that the user insists on may aim at something else.
    if (const auto shortfall = find_shortfall(goal_, plan))
      throw infeasible("the plan of solver={} {}", plan.method, *shortfall);
    std::ranges::move(describe_excess(plan, goal_), std::back_inserter(result_.warnings));
    if (const std::optional<Plan>& uniform = goal_.uniform;
        uniform && !goal_.given_as.empty() && times_of(*uniform) != nullptr) {
      result_.summary.push_back(fmt::format(
          "Budget: {}, as {} {}",
          goal_.wants_least_time
              ? "a total " + title_of(goal_.metric->info()) + " of " + show(*goal_.max_error)
              : show_duration(times_of(*uniform)->total),
          name_of_yardstick(*uniform), goal_.wants_least_time ? "have" : "take"));
    }
    result_.plan = std::move(plan);
    return std::move(result_);
  }

 private:
  [[nodiscard]] SliceGraph narrowed() const { return narrowed_graph(goal_, strict_.limits()); }

  Plan fewest() {
    const bool by_quality = goal_.quality && !goal_.tolerance;
    if (by_quality && goal_.cost_is_surface())
      return within(strict_, *goal_.cost->info().tolerance, Excess::minimise);
    const SliceGraph graph = goal_.quality ? narrowed() : SliceGraph(goal_.cost, strict_.limits());
    if (by_quality) {
      Plan plan = within(graph, largest_error(graph), Excess::refuse);
      plan.tolerance.reset();
      return plan;
    }
    return within(graph,
                  goal_.tolerance ? *goal_.tolerance : announced_tolerance(graph, result_.summary),
                  goal_.allow_excess ? Excess::minimise : Excess::refuse);
  }

  Plan within(const SliceGraph& graph, double tolerance, Excess excess) {
    const auto& jump = request_.cut_at_changes;
    return fewest_layers(
        jump ? pin_sharp_changes(graph, tolerance, *jump, result_.warnings) : graph, tolerance,
        excess, progress_);
  }

  Plan least(const PlanFamily* known) {
    if (goal_.max_time || goal_.wants_least_time)
      return naming_clashes(narrowed(), [&](const SliceGraph& graph) { return trade(graph); });
    Plan plan = by_count(known);
    const bool may_change_count = goal_.picker().empty() && !request_.insists_on_method;
    return may_change_count && as_nested(goal_.time.get()) != nullptr ? quickest_like(plan) : plan;
  }

  Plan by_count(const PlanFamily* known) {
    if (!goal_.tolerance && !goal_.quality && known != nullptr) return pick_from(*known);
    if (!has_plan(strict_)) explain_infeasible(strict_);
    return pick_from(plan_family(narrowed(), {goal_.metric}, progress_));
  }

  Plan trade(const SliceGraph& graph) {
    return goal_.max_time
               ? within_time(graph, goal_.time, *goal_.max_time, goal_.reserve, progress_)
               : least_time(graph, goal_.time, goal_.metric, *goal_.max_error, progress_);
  }

  Plan pick_from(const PlanFamily& family) {
    return naming_clashes({family.cost, family.limits}, [&](const SliceGraph& graph) {
      const Curve curve = curve_to_pick_by(family);
      const int count = goal_.layers      ? *goal_.layers
                        : goal_.max_error ? count_within_error(curve, *goal_.max_error)
                                          : knee_of(curve, graph);
      result_.summary.push_back(fmt::format(
          "Feasible: {} to {} layers{}", curve.counts.front(), curve.counts.back(),
          goal_.picker().empty() ? fmt::format("; took {}, the knee of the error curve", count)
                                 : ""));
      return plan_with_count(family, count);
    });
  }

  /// Slabs save time only where thin layers add up to them, and a count knows nothing of that.
  Plan quickest_like(const Plan& knee) {
    result_.summary.emplace_back("With a core, took the quickest plan that has no more error");
    const SliceGraph graph = narrowed();
    Plan plan = least_time(graph, goal_.time, graph.shared_cost(),
                           measure(knee.levels, graph.cost()).total, progress_);
    plan.tolerance = goal_.tolerance;
    return plan;
  }

  [[nodiscard]] Curve curve_to_pick_by(const PlanFamily& family) const {
    Curve curve = family.curve;
    if (request_.insists_on_method) curve.series = {{family.cost->info(), family.objective}};
    return curve;
  }

  /// Steadiness must change only which layers a plan has, and not how many.
  [[nodiscard]] int knee_of(const Curve& curve, const SliceGraph& graph) const {
    if (graph.change_charge() == 0) return knee_count(curve);
    return knee_count(curve_to_pick_by(plan_family(graph.unsteady(), {goal_.metric}, progress_)));
  }

  template <class Solve>
  Plan naming_clashes(const SliceGraph& graph, const Solve& solve) {
    try {
      Plan plan = solve(graph);
      plan.tolerance = goal_.tolerance;
      return plan;
    } catch (const Infeasible& refusal) {
      if (!has_plan(strict_)) explain_infeasible(strict_);
      const bool is_reachable = is_within_reach(goal_, graph);
      if (is_reachable && !goal_.max_error) throw;
      const bool is_too_steady = graph.change_charge() > 0 && !goal_.wants_least_time;
      throw infeasible("{} clashes with {}: {}", goal_.picker(),
                       !is_reachable   ? obstacle_to(goal_, graph)
                       : is_too_steady ? "steady=" + show(graph.limits().steady)
                                       : "what else the cost counts (topology)",
                       refusal.what());
    }
  }

  const PlanRequest& request_;
  const Goal& goal_;
  SliceGraph strict_;
  const Progress& progress_;
  Solution result_;
};

bool aims_at_own_tolerance(const PlanRequest& request) {
  const Goal& goal = request.goal;
  return goal.cost->info().tolerance && goal.demands().empty() && !goal.allow_excess &&
         request.method_in_use() == Method::fewest_layers;
}

Solution solve_yielding_to(const PlanRequest& request, const Limits& limits,
                           const Progress& progress) {
  const Goal& goal = request.goal;
  std::vector<std::string> demands = goal.demands();
  const std::optional<double> own_tolerance = goal.cost->info().tolerance;
  const bool aims_at_own = aims_at_own_tolerance(request);
  if (aims_at_own)
    demands.push_back("the tolerance of " + goal.cost->info().describe(*own_tolerance));

  Solution solution;
  const Attempt attempt = [&](const Limits& tried) {
    solution =
        Planner(request, tried, progress).solve(&tried == &limits ? request.family : nullptr);
  };
  const LimitsTest is_promising = [&](const Limits& tried) {
    const SliceGraph strict = strict_graph(goal, tried);
    if (!has_plan(aims_at_own ? strict.within(*own_tolerance) : strict)) return false;
    return goal.picker().empty() || is_within_reach(goal, narrowed_graph(goal, tried));
  };
  solve_yielding(limits, attempt, is_promising, demands_of(*goal.cost, limits, demands));
  return solution;
}

}  // namespace

Method PlanRequest::method_in_use() const {
  if (insists_on_method) return method;
  if (!goal.picker().empty()) return Method::least_error;
  return goal.tolerance || goal.quality ? Method::fewest_layers : method;
}

Solution best_plan(const PlanRequest& request, const Limits& limits, const Progress& progress) {
  try {
    return solve_yielding_to(request, limits, progress);
  } catch (const Infeasible&) {
    if (!request.own_tolerance_yields || !aims_at_own_tolerance(request)) throw;
  }
  PlanRequest lenient = request;
  lenient.goal.allow_excess = true;
  return solve_yielding_to(lenient, limits, progress);
}

double announced_tolerance(const SliceGraph& graph, std::vector<std::string>& summary) {
  const CostInfo& info = graph.cost().info();
  const double tolerance = default_tolerance(graph);
  summary.push_back(fmt::format("Tolerance: {}, {}", info.describe(tolerance),
                                info.tolerance
                                    ? "from the metric"
                                    : "the tightest for as many layers as middling uniform ones"));
  return tolerance;
}

PlanFamily yielding_family(const CostPtr& cost, const Limits& limits, const CostPtr& objective,
                           const std::vector<CostPtr>& measures, const Progress& progress) {
  PlanFamily family;
  const Attempt attempt = [&](const Limits& tried) {
    const SliceGraph graph(cost, tried);
    if (objective && !has_plan(graph)) explain_infeasible(graph);
    family = plan_family(objective ? graph.priced_by(objective) : graph, measures, progress);
  };
  const LimitsTest is_promising = [&](const Limits& tried) { return has_plan({cost, tried}); };
  solve_yielding(limits, attempt, is_promising, demands_of(*cost, limits, {}));
  return family;
}

}  // namespace slicegraph
