#include "solve/policy/file_time.hpp"

#include <cmath>
#include <map>

#include "data/derived_costs.hpp"
#include "data/plan_figures.hpp"
#include "solve/graph/clash.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "solve/policy/other_solvers.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using Kind = PlanObjective::Kind;

/// Shares of the budget: a file that takes this much is good enough, and a plan leaves this much
/// for what the estimate does not know.
constexpr double full_enough = 0.975;
constexpr double usual_reserve = 0.01;
constexpr int most_rounds = 8;
/// Where an outside slicer times the plans, each round is a whole run of it.
constexpr int most_rounds_to_beat = 3;
/// A plan beats the present layers if it has at most this share of their error, or of their time.
/// A smaller gain is not worth the bands that uneven layers show.
constexpr double worthwhile = 0.95;

double seconds_of(const Plan& plan) { return times_of(plan)->total; }

/// The plan with the times of its file, unless it was solved for an estimate of them.
Plan with_file_times(const Plan& plan, const std::vector<double>& seconds) {
  return plan.objective()->info.is_time() ? plan : with_times(plan, seconds);
}

class FileFitter {
 public:
  FileFitter(Goal goal, const Limits& limits, const SolverOptions& options,
             const Stopwatch& stopwatch, const Progress& progress)
      : goal_(std::move(goal)),
        limits_(limits),
        options_(options),
        stopwatch_(stopwatch),
        progress_(progress),
        budget_(goal_.objective.amount) {}

  Solution run() {
    if (auto present = goal_.only_if_better ? yardstick_solution() : std::nullopt)
      return unless_beaten(std::move(present->plan));
    Solution solution = solve();
    if (solution.plan.limits.waives(Constraint::Kind::budget)) {
      solution.warnings.push_back(
          fmt::format("this is the quickest plan that holds the limits, and takes longer than {}: "
                      "{} is only a default",
                      name_of_yardstick(*goal_.yardstick), goal_.objective.given_as));
      return solution;
    }
    // Defaults such as max_change do not bind uniform layers, which may then be the better plan.
    if (goal_.objective.like_uniform && !goal_.has_default_budget() &&
        share_of_yardstick(solution.plan) > with_slack(1)) {
      if (auto uniform = yardstick_solution();
          uniform && (goal_.objective.kind != Kind::time || fits(timed(uniform->plan)))) {
        return {with_file_times(uniform->plan, times_of(timed(uniform->plan))->layers),
                solution.summary, uniform->warnings};
      }
    }
    return solution;
  }

 private:
  Solution unless_beaten(Plan present) {
    // Those layers hold the budget, so it need not give way.
    std::erase_if(goal_.defaults,
                  [](const Constraint& each) { return each.kind == Constraint::Kind::budget; });
    Solution solution;
    if (!clash_in([&] { solution = solve(); }) && share_of_yardstick(solution.plan) < worthwhile)
      return solution;
    present = with_file_times(present, times_of(*goal_.yardstick)->layers);
    present.mark_unchanged();
    present.limits.concessions.clear();
    return {std::move(present)};
  }

  Solution solve() {
    if (stopwatch_ && goal_.objective.kind == Kind::time) {
      fit_to_budget();
      if (!best_ && goal_.has_default_budget()) best_ = quickest(limits_);
      if (!best_ && goal_.only_if_better) throw infeasible("{}", refusal_);
      if (!best_) fall_back();
    } else {
      best_ = best_plan(goal_, limits_, options_, progress_);
    }
    if (stopwatch_ && goal_.objective.needs_clock())
      best_->plan = with_file_times(best_->plan, times_of(timed(best_->plan))->layers);
    return std::move(*best_);
  }

  /// A fixed-point iteration: solve, time the file, calibrate the clock by that, and solve again.
  void fit_to_budget() {
    const bool is_costly = goal_.only_if_better && stopwatch_.by_file;
    const bool is_estimate = !stopwatch_.by_file;
    Goal goal = goal_;
    SolverOptions options = options_;
    double reserve = (is_costly ? 1.5 : is_estimate ? 0.2 : 1) * usual_reserve * budget_;
    options.reserve = reserve;
    for (int round = 0; round < (is_costly ? most_rounds_to_beat : most_rounds); ++round) {
      Solution solution;
      // Infeasible by the estimate may be feasible in the file, so `fall_back` has the last word.
      refusal_ =
          clash_in([&] { solution = best_plan(goal, limits_, options, progress_); }).value_or("");
      if (!refusal_.empty() || solution.plan.limits.waives(Constraint::Kind::budget)) return;
      const bool is_repeat = times_.contains(solution.plan.levels);
      const Plan plan = consider(std::move(solution));
      const double seconds = seconds_of(plan) + margin_of(plan);
      if (fits(plan) &&
          (is_repeat || seconds >= (is_estimate ? 1 - usual_reserve : full_enough) * budget_))
        return;
      refusal_ =
          fmt::format("{} does not hold: the last file tried takes {}, not {}",
                      goal.objective.given_as, show_duration(seconds), show_duration(budget_));
      if (!fits(plan) && round > 0) reserve += usual_reserve / 2 * budget_;
      options.reserve = reserve + margin_of(plan);
      // With slabs, a plan calibrates either the whole layers or the slabs at each height, so the
      // corrections accumulate. An additive clock is calibrated afresh.
      goal.clock = (goal.clock->is_additive() ? goal_ : goal).clock->corrected(plan);
    }
  }

  /// Tries the quickest plans. They do not depend on the budget, so the time that a refusal names
  /// is a budget that works.
  void fall_back() {
    double least = forbidden;
    const auto consider_fallback = [&](Solution solution) {
      solution.plan.lower_bound.reset();
      least = std::min(least, seconds_of(consider(std::move(solution))));
    };
    consider_fallback(quickest(limits_));
    if (!best_) {
      Solution bare = quickest(without_defaults(limits_));
      bare.plan.limits = limits_held_by(bare.plan, limits_, goal_.objective.given_as);
      std::ranges::copy(bare.plan.limits.concessions, std::back_inserter(bare.warnings));
      consider_fallback(std::move(bare));
    }
    if (auto uniform = best_ ? std::nullopt : yardstick_solution())
      consider_fallback(std::move(*uniform));
    if (!best_) {
      throw infeasible("{} clashes with {}: no file fits in {}; the quickest takes {}",
                       goal_.objective.given_as,
                       obstacle_to(goal_, narrowed_graph(goal_, without_defaults(limits_))),
                       show_duration(budget_), show_duration(std::ceil(least)));
    }
    std::erase_if(best_->plan.limits.constraints,
                  [](const Constraint& each) { return each.kind == Constraint::Kind::budget; });
  }

  [[nodiscard]] Solution quickest(const Limits& limits) const {
    Goal goal = goal_;
    goal.defaults = {{.kind = Constraint::Kind::budget, .is_waived = true}};
    return best_plan(goal, limits, options_, progress_);
  }

  /// The layers that set the budget, as a solution; nothing if they break what the user states.
  [[nodiscard]] std::optional<Solution> yardstick_solution() const {
    if (!goal_.objective.like_uniform) return std::nullopt;
    Goal untimed = goal_;
    untimed.objective = {};
    Plan plan{.levels = goal_.yardstick->levels,
              .method = goal_.yardstick->method,
              .kind = goal_.yardstick->kind};
    if (clash_in([&] { plan = held_to(untimed, limits_, plan); })) return std::nullopt;
    return Solution{plan, {}, describe_excess(plan, untimed)};
  }

  /// Keeps a solution if it is the best within the budget, and gives its plan with its times.
  Plan consider(Solution solution) {
    Plan plan = timed(solution.plan);
    if (fits(plan) && (!best_ || solution.plan.objective()->total < best_->plan.objective()->total))
      best_ = std::move(solution);
    return plan;
  }

  Plan timed(const Plan& plan) {
    auto [known, is_new] = times_.try_emplace(plan.levels);
    if (is_new)
      known->second = stopwatch_ ? stopwatch_(plan) : goal_.clock->time_of(plan.levels).layers;
    return with_times(plan, known->second);
  }

  [[nodiscard]] bool fits(const Plan& plan) const {
    return seconds_of(plan) + margin_of(plan) <= with_slack(budget_);
  }

  /// The seconds by which an estimate must beat the present layers, to allow for its own error.
  [[nodiscard]] double margin_of(const Plan& plan) const {
    const bool is_promised = stopwatch_ && !stopwatch_.by_file && goal_.objective.like_uniform &&
                             goal_.yardstick->is_unchanged();
    return is_promised ? stopwatch_.estimate->safety_margin(plan.levels) : 0;
  }

  /// What the plan minimises, over that of the layers that set its budget.
  [[nodiscard]] double share_of_yardstick(const Plan& plan) const {
    const Plan& yardstick = *goal_.yardstick;
    if (goal_.objective.kind == Kind::least_time)
      return (seconds_of(plan) + margin_of(plan)) / seconds_of(yardstick);
    constexpr double noise = 1e-9;
    const SliceCost& error = goal_.cost->unbounded();
    return (measure(plan.levels, error).total + noise) /
           (measure(yardstick.levels, error).total + noise);
  }

  Goal goal_;
  const Limits& limits_;
  const SolverOptions& options_;
  const Stopwatch& stopwatch_;
  const Progress& progress_;
  double budget_;
  std::map<std::vector<int>, std::vector<double>> times_;
  std::optional<Solution> best_;
  std::string refusal_;  ///< Why the last round found no plan.
};

}  // namespace

Solution best_plan_in_file(const Goal& goal, const Limits& limits, const SolverOptions& options,
                           const Stopwatch& stopwatch, const Progress& progress) {
  return FileFitter(goal, limits, options, stopwatch, progress).run();
}

}  // namespace slicegraph
