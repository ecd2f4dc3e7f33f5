#include "solve/policy/best_plan.hpp"

#include "data/derived_costs.hpp"
#include "data/plan_figures.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/explain.hpp"
#include "solve/limits/optional_pins.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/plan_family.hpp"
#include "solve/optimal/within_time.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using Kind = PlanObjective::Kind;

bool aims_at_own_tolerance(const Goal& goal) {
  return goal.objective.kind == Kind::fewest_layers && goal.cost->info().tolerance &&
         goal.demands().empty() && !goal.allow_excess;
}

/// One attempt, under limits that stay as they are.
class Planner {
 public:
  Planner(const Goal& goal, const Limits& limits, const SolverOptions& options,
          const Progress& progress)
      : goal_(goal),
        objective_(goal.objective),
        options_(options),
        strict_(strict_graph(goal, limits)),
        progress_(progress) {}

  Solution solve() && {
    Plan plan = objective_.kind == Kind::fewest_layers ? fewest() : least();
    std::ranges::move(describe_excess(plan, goal_), std::back_inserter(result_.warnings));
    if (const std::optional<Plan>& uniform = goal_.yardstick; uniform && objective_.like_uniform) {
      const bool is_time = objective_.kind == Kind::time;
      result_.summary.push_back(fmt::format(
          "Budget: {}, as {} {}",
          is_time ? show_duration(times_of(*uniform)->total)
                  : "a total " + title_of(goal_.metric->info()) + " of " + show(objective_.amount) +
                        mean_remark(goal_.metric->info(), objective_.amount, uniform->height()),
          name_of_yardstick(*uniform), is_time ? "take" : "have"));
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
    const bool may_exceed =
        goal_.allow_excess ||
        (aims_at_own_tolerance(goal_) && strict_.limits().waives(Constraint::Kind::tolerance));
    return within(graph,
                  goal_.tolerance ? *goal_.tolerance : announced_tolerance(graph, result_.summary),
                  may_exceed ? Excess::minimise : Excess::refuse);
  }

  Plan within(const SliceGraph& graph, double tolerance, Excess excess) {
    const auto& jump = options_.cut_at_changes;
    return fewest_layers(
        jump ? pin_sharp_changes(graph, tolerance, *jump, result_.warnings) : graph, tolerance,
        excess, progress_);
  }

  Plan least() {
    if (objective_.needs_clock())
      return naming_clashes(narrowed(), [&](const SliceGraph& graph) { return trade(graph); });
    Plan plan = by_count();
    return objective_.kind == Kind::knee && goal_.clock && !goal_.clock->is_additive()
               ? quickest_like(plan)
               : plan;
  }

  Plan by_count() {
    const PlanFamily* known = goal_.tolerance || goal_.quality ? nullptr : options_.family;
    // With charges for changes, the knee is that of another curve, and may lie off this one's hull.
    const bool is_on_hull = objective_.kind == Kind::knee && strict_.change_charge() == 0;
    const auto has_count = [&](const Curve& curve) {
      return objective_.kind == Kind::count &&
             std::ranges::binary_search(curve.counts, static_cast<int>(objective_.amount));
    };
    if (known != nullptr && (known->has_every_count || is_on_hull || has_count(known->curve)))
      return pick_from(*known);
    if (!has_plan(strict_)) explain_infeasible(strict_);
    return pick_from(is_on_hull ? family_for_knee(narrowed())
                                : plan_family(narrowed(), {goal_.metric}, progress_));
  }

  [[nodiscard]] PlanFamily family_for_knee(const SliceGraph& graph) const {
    return suits_hull(graph, *goal_.metric)
               ? hull_family(graph, HullPoints::knee, {goal_.metric}, progress_)
               : plan_family(graph, {goal_.metric}, progress_);
  }

  Plan trade(const SliceGraph& graph) {
    constexpr double any_time = std::numeric_limits<double>::max() / 2;
    if (graph.limits().waives(Constraint::Kind::budget))
      return within_time(graph, *goal_.clock, any_time, any_time, progress_);
    return objective_.kind == Kind::time
               ? within_time(graph, *goal_.clock, objective_.amount, options_.reserve, progress_)
               : least_time(graph, *goal_.clock, goal_.metric, objective_.amount, progress_);
  }

  Plan pick_from(const PlanFamily& family) {
    return naming_clashes({family.cost, family.limits}, [&](const SliceGraph& graph) {
      const Curve& curve = family.curve;
      const int count = objective_.kind == Kind::count ? static_cast<int>(objective_.amount)
                        : objective_.kind == Kind::error
                            ? count_within_error(curve, objective_.amount)
                            : knee_of(curve, graph);
      result_.summary.push_back(fmt::format(
          fmt::runtime(family.has_every_count ? "Feasible: {} to {} layers{}"
                                              : "Fewest layers: {}; least error: with {}{}"),
          curve.counts.front(), curve.counts.back(),
          objective_.kind == Kind::knee
              ? fmt::format("; took {}, the knee of the error curve", count)
              : ""));
      return plan_with_count(family, count);
    });
  }

  /// With a clock that is not additive, plans of one count differ much in time, so the knee only
  /// sets the error.
  Plan quickest_like(const Plan& knee) {
    result_.summary.emplace_back("With a core, took the quickest plan that has no more error");
    const SliceGraph graph = narrowed();
    Plan plan = least_time(graph, *goal_.clock, graph.shared_cost(),
                           measure(knee.levels, graph.cost()).total, progress_);
    plan.tolerance = goal_.tolerance;
    return plan;
  }

  /// Steadiness must change only which layers a plan has, and not how many.
  [[nodiscard]] int knee_of(const Curve& curve, const SliceGraph& graph) const {
    if (graph.change_charge() == 0) return knee_count(curve);
    return knee_count(family_for_knee(graph.unsteady()).curve);
  }

  template <class Solve>
  Plan naming_clashes(const SliceGraph& graph, const Solve& solve) {
    Plan plan;
    const auto clash = clash_in([&] { plan = solve(graph); });
    plan.tolerance = goal_.tolerance;
    if (!clash) return plan;
    if (!has_plan(strict_)) explain_infeasible(strict_);
    const bool is_reachable = is_within_reach(goal_, graph);
    if (is_reachable && !objective_.bounds_error()) throw infeasible("{}", *clash);
    const bool is_too_steady = graph.change_charge() > 0 && objective_.kind != Kind::least_time;
    throw infeasible("{} clashes with {}: {}", objective_.given_as,
                     !is_reachable   ? obstacle_to(goal_, graph)
                     : is_too_steady ? "steady=" + show(graph.limits().steady)
                                     : "what else the cost counts (topology)",
                     *clash);
  }

  const Goal& goal_;
  const PlanObjective& objective_;
  SolverOptions options_;
  SliceGraph strict_;
  const Progress& progress_;
  Solution result_;
};

}  // namespace

Solution best_plan(const Goal& goal, const Limits& limits, const SolverOptions& options,
                   const Progress& progress) {
  const bool aims_at_own = aims_at_own_tolerance(goal);
  const std::optional<double> own_tolerance = goal.cost->info().tolerance;
  std::vector<std::string> demands = goal.demands();
  if (aims_at_own)
    demands.push_back("the tolerance of " + goal.cost->info().describe(*own_tolerance));
  Limits wanted = limits;
  for (const Constraint& each : goal.defaults) {
    if (each.kind != Constraint::Kind::tolerance || aims_at_own) wanted.add(each);
  }

  Solution solution;
  const Attempt attempt = [&](const Limits& tried) {
    SolverOptions own = options;
    if (&tried != &wanted) own.family = nullptr;
    solution = Planner(goal, tried, own, progress).solve();
  };
  const LimitsTest is_promising = [&](const Limits& tried) {
    const SliceGraph strict = strict_graph(goal, tried);
    const bool holds_own = aims_at_own && !tried.waives(Constraint::Kind::tolerance);
    if (!has_plan(holds_own ? strict.within(*own_tolerance) : strict)) return false;
    return !goal.objective.has_amount() || is_within_reach(goal, narrowed_graph(goal, tried));
  };
  solve_relaxing_defaults(wanted, attempt, is_promising, demands_of(*goal.cost, limits, demands));
  return solution;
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

PlanFamily family_relaxing_defaults(const CostPtr& cost, const Limits& limits,
                                    const std::vector<CostPtr>& measures, bool every_count,
                                    const Progress& progress) {
  PlanFamily family;
  const Attempt attempt = [&](const Limits& tried) {
    const SliceGraph graph(cost, tried);
    family = !every_count && suits_hull(graph, measures.empty() ? *cost : *measures.front())
                 ? hull_family(graph, HullPoints::many, measures, progress)
                 : plan_family(graph, measures, progress);
  };
  const LimitsTest is_promising = [&](const Limits& tried) { return has_plan({cost, tried}); };
  solve_relaxing_defaults(limits, attempt, is_promising, demands_of(*cost, limits, {}));
  return family;
}

}  // namespace slicegraph
