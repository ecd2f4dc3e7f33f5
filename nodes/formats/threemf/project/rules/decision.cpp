#include "project/rules/decision.hpp"

#include <cmath>

#include "data/plan_figures.hpp"
#include "project/rules/obstacles.hpp"
#include "solve/policy/yardstick.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

/// "23% less error", or nothing if there is no gain to speak of.
std::string describe_gain(const Plan& proposed, const Plan& present, const Goal& goal) {
  const bool is_for_time = goal.objective.kind == PlanObjective::Kind::least_time;
  const auto total = [&](const Plan& plan) {
    return is_for_time ? times_of(plan)->total
                       : measure(plan.levels, goal.metric->unbounded()).total;
  };
  const double percent = std::round(100 * (1 - total(proposed) / total(present)));
  if (proposed.is_unchanged() || !(percent > 0)) return "";
  return fmt::format("{}% less {}", percent, is_for_time ? "time" : "error");
}

}  // namespace

Plan present_plan(const PlateGroup& group) {
  Plan present{.limits = {.z_step = 0.001}};
  present.mark_unchanged();
  std::set<int> thicknesses;
  for (const double z : group.present_layers()) {
    present.levels.push_back(present.limits.level(z));
    if (present.layer_count() > 0) thicknesses.insert(present.thickness(present.layer_count() - 1));
  }
  present.limits.thicknesses.assign(thicknesses.begin(), thicknesses.end());
  present.limits.top = present.levels.back();
  return present;
}

Decision decide(const Project& project, const PlateGroup& group, const Consent& consent,
                const Plan& proposed, const Goal& goal) {
  const auto obstacle = obstacle_in(project, group, consent);
  if (!obstacle) return {proposed};

  const Plan exact = present_plan(group);
  Plan present = on_grid_of(proposed.limits, exact);
  present.measure_by(goal.metric->unbounded());
  if (goal.clock) {
    const bool is_timed = goal.yardstick && goal.yardstick->levels == present.levels &&
                          times_of(*goal.yardstick) != nullptr;
    present = with_times(present, is_timed ? times_of(*goal.yardstick)->layers
                                           : measure(present.levels, *goal.clock->slices()).layers);
  }
  const bool is_drawn = !group.objects.front()->drawn_layers.empty();
  const bool misses_goal = !goal.has_default_budget() && find_shortfall(goal, present);
  const bool misses_layers =
      (!is_drawn && !is_within(exact, proposed.limits)) ||
      (proposed.kind == Plan::Kind::uniform && proposed.levels != present.levels);
  const bool misses_bound = goal.tolerance || goal.quality;
  if (misses_goal || misses_layers || misses_bound) {
    throw infeasible("the given values clash with the project, whose layers must stay: {}{}",
                     obstacle->why,
                     obstacle->remedy.empty() ? "" : ". " + obstacle->remedy + " would allow them");
  }
  const std::string gain = obstacle->remedy.empty() ? "" : describe_gain(proposed, present, goal);
  return {
      std::move(present),
      fmt::format("Left alone: {}.{}", obstacle->why,
                  gain.empty() ? "" : fmt::format(" {} would give {}.", obstacle->remedy, gain))};
}

}  // namespace slicegraph
