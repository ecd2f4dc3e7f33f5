#include "solve/policy/yardstick.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "data/derived_costs.hpp"
#include "data/plan_figures.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

int usual_thickness(const Limits& limits) {
  const double middle = limits.height(limits.thinnest() + limits.thickest()) / 2;
  const auto distance = [&](int steps) {
    return std::abs(std::log(limits.height(steps) / middle));
  };
  std::vector<int> round;
  const double decade = std::pow(10, std::floor(std::log10(middle)));
  for (const double digit : {1, 2, 3, 5, 10}) {
    const int steps = limits.level(digit * decade);
    if (std::ranges::binary_search(limits.thicknesses, steps)) round.push_back(steps);
  }
  return std::ranges::min(round.empty() ? limits.thicknesses : round, {}, distance);
}

int yardstick_thickness(double thickness, const Limits& limits, const char* name) {
  // The range has been rounded inward, so its very ends lie up to a step outside it.
  if (thickness > limits.height(limits.thinnest() - 1) + 1e-9 &&
      thickness < limits.height(limits.thickest() + 1) - 1e-9)
    return std::clamp(limits.level(thickness), limits.thinnest(), limits.thickest());
  throw BadInput("{}={} clashes with the thicknesses of {} (min_layer, max_layer)", name,
                 show(thickness), limits.describe_thicknesses());
}

Plan yardstick(const Limits& limits, int thickness, const std::vector<CostPtr>& costs) {
  Plan plan{{.z_step = limits.z_step,
             .pixel = limits.pixel,
             .thicknesses = {thickness},
             .first_layer = limits.first_layer,
             .top_rule = TopRule::cover,
             .top = limits.top,
             .max_memory = limits.max_memory},
            {0},
            "uniform"};
  plan.kind = Plan::Kind::uniform;
  if (limits.first_layer > 0) plan.levels.push_back(limits.first_layer);
  while (plan.levels.back() < *limits.top) plan.levels.push_back(plan.levels.back() + thickness);
  for (const CostPtr& cost : costs) {
    if (cost) plan.measure_by(cost->unbounded());
  }
  return plan;
}

Plan on_grid_of(const Limits& limits, const Plan& before) {
  Plan plan = yardstick(limits, limits.thickest(), {});
  plan.limits.thicknesses.clear();
  plan.levels.resize(limits.first_layer > 0 ? 2 : 1);
  plan.mark_unchanged();
  const std::vector<double> z = before.heights();
  for (std::size_t i = plan.levels.size(); plan.levels.back() < *limits.top; ++i) {
    const double height =
        i < z.size() ? z[i] : limits.height(plan.levels.back()) + z.back() - z[z.size() - 2];
    const int steps =
        std::clamp(limits.level(height) - plan.levels.back(), limits.thinnest(), limits.thickest());
    plan.levels.push_back(plan.levels.back() + steps);
    plan.limits.thicknesses.push_back(steps);
  }
  std::vector<int>& used = plan.limits.thicknesses;
  if (used.empty()) used = {limits.thickest()};
  std::ranges::sort(used);
  used.erase(std::unique(used.begin(), used.end()), used.end());
  return plan;
}

bool is_within(const Plan& before, const Limits& limits) {
  for (int layer = 1; layer < before.layer_count(); ++layer) {
    const double steps = (before.z(layer + 1) - before.z(layer)) / limits.z_step;
    if (steps <= limits.thinnest() - 1 + 1e-6 || steps >= limits.thickest() + 1 - 1e-6)
      return false;
  }
  return true;
}

Goal with_yardstick(Goal goal, const Limits& allowed, const Stopwatch& stopwatch) {
  const Limits limits = known_limits(allowed, *goal.metric);
  PlanObjective& objective = goal.objective;
  const bool is_time = objective.kind == PlanObjective::Kind::time;
  const bool is_default = goal.has_default_budget();
  const std::optional<Plan> present = std::exchange(goal.yardstick, std::nullopt);
  const std::optional<double> asked = objective.like_uniform;
  if (asked && is_default) {
    const double within =
        std::clamp(*asked, limits.height(limits.thinnest()), limits.height(limits.thickest()));
    objective =
        is_time ? PlanObjective::same_time_as(within) : PlanObjective::same_error_as(within);
  }
  const std::optional<double> given = objective.like_uniform;
  goal.only_if_better &= given && given == asked;
  if (!given && !present && !(is_time && stopwatch)) return goal;

  const Limits fitted = limits.for_top(goal.cost->top());
  Plan uniform = yardstick(
      fitted,
      given ? yardstick_thickness(*given, allowed, is_time ? "same_time_as" : "same_error_as")
            : usual_thickness(fitted),
      {});
  require_known(uniform, goal.metric->bounds());
  if (present && is_within(*present, fitted)) {
    Plan before = on_grid_of(fitted, *present);
    if (!given || is_default || before.levels == uniform.levels) uniform = std::move(before);
  }
  goal.only_if_better &= !present || uniform.is_unchanged();
  if (goal.only_if_better) uniform.mark_unchanged();
  uniform.is_baseline = true;
  uniform.measure_by(goal.metric->unbounded());
  if (given && !is_time) objective.amount = uniform.objective()->total;
  if (goal.clock) uniform.measure_by(goal.clock->slices()->unbounded());
  if (goal.clock && stopwatch) {
    uniform = with_times(uniform, stopwatch(uniform));
    goal.clock = goal.clock->corrected(uniform);
  }
  if (given && is_time) objective.amount = measure(uniform.levels, *goal.clock->slices()).total;
  goal.yardstick = std::move(uniform);
  return goal;
}

Plan yardstick_for(const Plan& plan, const Goal& goal, std::optional<double> thickness,
                   const std::vector<CostPtr>& more) {
  const Limits& limits = plan.limits;
  const int steps = thickness ? yardstick_thickness(*thickness, limits, "uniform_layer")
                              : usual_thickness(known_limits(limits, *goal.metric));
  Plan uniform =
      goal.yardstick && !thickness ? *goal.yardstick : yardstick(limits, steps, {goal.metric});
  require_known(uniform, goal.metric->bounds());
  for (const CostPtr& cost : more) uniform.measure_by(cost->unbounded());
  if (times_of(plan) == nullptr || !goal.clock) return uniform;
  const std::vector<double> seconds =
      uniform.levels == plan.levels && goal.clock->is_additive() ? times_of(plan)->layers
      : goal.yardstick && goal.yardstick->levels == uniform.levels
          ? measure(uniform.levels, *goal.clock->slices()).layers
          : measure(uniform.levels, *goal.clock->corrected(plan)->slices()).layers;
  return with_times(std::move(uniform), seconds);
}

}  // namespace slicegraph
