#include "solve/policy/yardstick.hpp"

#include <algorithm>
#include <cmath>

#include "data/nested_time.hpp"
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
  plan.method = unchanged_method;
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

Goal with_yardstick(Goal goal, const LikeUniform& like, const Limits& limits,
                    const Stopwatch& stopwatch) {
  std::optional<double> given = like.same_time ? like.same_time : like.same_error;
  goal.budget_yields = given && !like.is_stated;
  if (goal.budget_yields)
    given = std::clamp(*given, limits.height(limits.thinnest()), limits.height(limits.thickest()));
  if (!given && like.before == nullptr && !(goal.max_time && stopwatch)) {
    goal.only_if_better = false;
    return goal;
  }
  const char* name = like.same_time ? "same_time_as" : "same_error_as";
  const Limits fitted = limits.for_top(goal.cost->top());
  Plan uniform = yardstick(
      fitted, given ? yardstick_thickness(*given, fitted, name) : usual_thickness(fitted), {});
  if (like.before != nullptr && is_within(*like.before, fitted)) {
    Plan before = on_grid_of(fitted, *like.before);
    if (!given || !like.is_stated || before.levels == uniform.levels) uniform = std::move(before);
  }
  const bool is_as_asked = !goal.budget_yields || given == like.same_time;
  goal.only_if_better &=
      given && is_as_asked && (like.before == nullptr || uniform.method == unchanged_method);
  if (goal.only_if_better) uniform.method = unchanged_method;
  for (const CostPtr& cost : {goal.metric, goal.time}) {
    if (cost) uniform.measure_by(cost->unbounded());
  }
  const double error = uniform.objective()->total;
  if (stopwatch && goal.time) {
    uniform = with_times(uniform, stopwatch(uniform));
    goal.time = corrected(goal.time, uniform, Laid::whole);
  }
  if (like.same_time) goal.max_time = measure(uniform.levels, *goal.time).total;
  if (like.same_error) goal.max_error = error;
  goal.wants_least_time = like.same_error.has_value();
  if (given) goal.given_as = fmt::format("{}={}", name, show(*given));
  goal.uniform = std::move(uniform);
  return goal;
}

Plan yardstick_for(const Plan& plan, const Goal& goal, std::optional<double> thickness,
                   const std::vector<CostPtr>& more) {
  const Limits& limits = plan.limits;
  const int steps = thickness ? yardstick_thickness(*thickness, limits, "uniform_layer")
                              : usual_thickness(limits);
  Plan uniform =
      goal.uniform && !thickness ? *goal.uniform : yardstick(limits, steps, {goal.metric});
  for (const CostPtr& cost : more) uniform.measure_by(cost->unbounded());
  if (times_of(plan) == nullptr || !goal.time) return uniform;
  const std::vector<double> seconds =
      uniform.levels == plan.levels && as_nested(goal.time.get()) == nullptr
          ? times_of(plan)->layers
      : goal.uniform && goal.uniform->levels == uniform.levels
          ? measure(uniform.levels, *goal.time).layers
          : measure(uniform.levels, *corrected(goal.time, plan)).layers;
  return with_times(std::move(uniform), seconds);
}

}  // namespace slicegraph
