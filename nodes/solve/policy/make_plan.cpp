#include "solve/policy/make_plan.hpp"

#include "solve/baselines/uniform.hpp"
#include "solve/graph/clash.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "solve/policy/adopt_plan.hpp"
#include "solve/policy/other_solvers.hpp"
#include "support/errors.hpp"

#include <algorithm>

namespace slicegraph {
namespace {

Solution candidate(const Goal& goal, const Limits& limits, const PlanSources& sources) {
  Solution result;
  if (sources.given != nullptr) {
    result.plan =
        plan_relaxing_defaults(goal.cost, limits, "the given plan", [&](const SliceGraph& graph) {
          result.warnings.clear();
          return adopt_plan(*sources.given, graph.limits(), *goal.cost, result.warnings);
        });
  } else if (limits.given_thickness > 0) {
    result.plan =
        plan_relaxing_defaults(goal.cost, limits, "uniform layers", [&](const SliceGraph& graph) {
          return uniform_by_thickness(graph, limits.given_thickness);
        });
  } else {
    result.plan = *sources.solved;
  }
  return result;
}

Solution held_candidate(Goal goal, const Limits& limits, const PlanSources& sources,
                        const Stopwatch& stopwatch) {
  Solution result = candidate(goal, limits, sources);
  Plan& plan = result.plan;
  if (goal.objective.kind == PlanObjective::Kind::time && stopwatch)
    goal.clock = goal.clock->corrected(with_times(plan, stopwatch(plan)));
  if (const auto clash = clash_in([&] { plan = held_to(goal, limits, plan); })) {
    throw infeasible("{}{}", *clash,
                     sources.solved != nullptr ? "; it comes from " + sources.solver : "");
  }
  std::ranges::move(describe_excess(plan, goal), std::back_inserter(result.warnings));
  if (limits.steady > 0 && !heeds_steady(plan))
    result.warnings.push_back(fmt::format("steady has no effect on the {} plan", plan.method));
  return result;
}

}  // namespace

Solution make_plan(const Goal& goal, const Limits& limits, const PlanSources& sources,
                   const SolverOptions& options, const Stopwatch& stopwatch,
                   const Progress& progress) {
  const bool is_ours =
      sources.given == nullptr && sources.solved == nullptr && limits.given_thickness == 0;
  Solution result = is_ours ? best_plan_in_file(goal, limits, options, stopwatch, progress)
                            : held_candidate(goal, limits, sources, stopwatch);
  if (options.cut_at_changes &&
      !(is_ours && goal.objective.kind == PlanObjective::Kind::fewest_layers))
    result.warnings.emplace_back(
        "cut_at_changes has no effect: it works only for the fewest layers");
  if (goal.objective.kind == PlanObjective::Kind::time && !goal.has_default_budget())
    result.plan.budget = goal.objective.amount;
  return result;
}

Solution with_edits(const Plan& plan, const Goal& goal, const std::vector<CurveEdit>& edits,
                    bool smooth) {
  Solution result{edit_heights(plan, edits, smooth, goal.cost)};
  result.plan.budget = plan.budget;
  const std::vector<std::string> known = describe_excess(plan, goal);
  for (const std::string& line : describe_excess(result.plan, goal)) {
    if (std::ranges::count(known, line) == 0) result.warnings.push_back("after the edits, " + line);
  }
  if (const auto shortfall = find_shortfall(goal, result.plan))
    result.warnings.push_back("after the edits, the plan " + *shortfall);
  return result;
}

}  // namespace slicegraph
