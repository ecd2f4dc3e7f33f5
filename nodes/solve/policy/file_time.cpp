#include "solve/policy/file_time.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "data/derived_costs.hpp"
#include "data/nested_time.hpp"
#include "data/plan_figures.hpp"
#include "solve/limits/yielding.hpp"
#include "solve/policy/other_solvers.hpp"
#include "support/errors.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// Shares of the budget: a file that takes this much is good enough, and a plan leaves this much
/// for what the estimate does not know.
constexpr double full_enough = 0.975;
constexpr double usual_reserve = 0.01;
constexpr int most_rounds = 8;
/// Where a slicer is the clock, each round takes it a whole slicing.
constexpr int most_rounds_to_beat = 3;
/// A plan beats the present layers if it has at most this share of their error, or of their time.
/// A smaller gain is not worth the bands that uneven layers show.
constexpr double worthwhile = 0.95;

class Scaled : public SliceCost {
 public:
  Scaled(CostPtr cost, std::vector<double> factors)
      : SliceCost(cost->info(), cost->z_step(), cost->top()),
        cost_(std::move(cost)),
        factors_(std::move(factors)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    cost_->row(start, thinnest, errors);
    const double factor = factors_[std::clamp(start, 0, top() - 1)];
    for (double& error : errors) error *= factor;
  }

 private:
  CostPtr cost_;
  std::vector<double> factors_;  ///< For the slices that start at each level.
};

double seconds_of(const Plan& plan) { return times_of(plan)->total; }

/// The seconds by which a plan must undercut the present layers, to be sure of taking no longer.
double doubt_of(const Plan& plan, const Goal& goal) {
  const bool is_promised = goal.whole_time && !goal.given_as.empty() && goal.uniform &&
                           goal.uniform->method == unchanged_method;
  return is_promised ? goal.whole_time->doubt(plan.levels) : 0;
}

/// The plan with the times of its file, unless it was solved for an estimate of them.
Plan stamped(const Plan& plan, const std::vector<double>& seconds) {
  return plan.objective()->info.is_time() ? plan : with_times(plan, seconds);
}

/// The layers that set the budget, as a solution; nothing if they break what the user states.
std::optional<Solution> yardstick_solution(const Goal& goal, const Limits& limits) {
  if (!goal.uniform || goal.given_as.empty()) return std::nullopt;
  Goal untimed = goal;
  untimed.max_time.reset();
  try {
    Plan plan = held_to(untimed, limits, {{}, goal.uniform->levels, goal.uniform->method});
    return Solution{plan, {}, describe_excess(plan, untimed)};
  } catch (const Infeasible&) {
    return std::nullopt;
  }
}

/// The request for the quickest plan that holds all else.
PlanRequest hurried(PlanRequest request) {
  request.goal.given_as = request.goal.picker();
  request.goal.max_time = request.goal.reserve = std::numeric_limits<double>::max() / 2;
  return request;
}

class Rounds {
 public:
  Rounds(const PlanRequest& request, const Limits& limits, const Stopwatch& stopwatch,
         const Progress& progress)
      : request_(request),
        limits_(limits),
        stopwatch_(stopwatch),
        progress_(progress),
        budget_(*request.goal.max_time) {}

  Solution run() {
    close_in();
    if (!best_ && (request_.goal.only_if_better || request_.goal.budget_yields))
      throw infeasible("{}", refusal_);
    if (!best_) fall_back();
    best_->plan = stamped(best_->plan, times_.at(best_->plan.levels));
    return std::move(*best_);
  }

 private:
  /// Times a solution's file, and keeps the solution if it is the best within the budget.
  Plan weigh(Solution solution) {
    auto [known, is_new] = times_.try_emplace(solution.plan.levels);
    if (is_new) known->second = stopwatch_(solution.plan);
    Plan timed = with_times(solution.plan, known->second);
    if (seconds_of(timed) + doubt_of(timed, request_.goal) <= with_slack(budget_) &&
        (!best_ || solution.plan.objective()->total < best_->plan.objective()->total))
      best_ = std::move(solution);
    return timed;
  }

  void close_in() {
    PlanRequest attempt = request_;
    const bool has_few = request_.goal.only_if_better && !request_.goal.whole_time;
    // An estimate of the whole is quick, and has its own doubt, so it may come closer.
    const bool comes_close = request_.goal.whole_time != nullptr;
    double reserve = (has_few ? 1.5 : comes_close ? 0.2 : 1) * usual_reserve * budget_;
    attempt.goal.reserve = reserve;
    for (int round = 0; round < (has_few ? most_rounds_to_beat : most_rounds); ++round) {
      Solution solution;
      try {
        solution = best_plan(attempt, limits_, progress_);
      } catch (const Infeasible& refusal) {
        refusal_ = refusal.what();
        return;  // The estimate may be wrong about that too, so the quickest files must tell.
      }
      const bool is_repeat = times_.contains(solution.plan.levels);
      const Plan timed = weigh(std::move(solution));
      const double doubt = doubt_of(timed, request_.goal);
      const double seconds = seconds_of(timed) + doubt;
      const bool fits = seconds <= with_slack(budget_);
      if (fits &&
          (is_repeat || seconds >= (comes_close ? 1 - usual_reserve : full_enough) * budget_))
        return;
      refusal_ =
          fmt::format("{} does not hold: the last file tried takes {}, not {}",
                      request_.goal.picker(), show_duration(seconds), show_duration(budget_));
      if (!fits && round > 0) reserve += usual_reserve / 2 * budget_;
      attempt.goal.reserve = reserve + doubt;
      // A plan shows only one way to lay each height, so what is known of the other way must stay.
      const bool is_nested = as_nested(attempt.goal.time.get()) != nullptr;
      attempt.goal.time = corrected((is_nested ? attempt : request_).goal.time, timed);
    }
  }

  /// These plans do not depend on the budget, so the time that a refusal names can be asked for.
  void fall_back() {
    PlanRequest quickest = hurried(request_);
    if (request_.goal.given_as.empty()) quickest.goal.uniform.reset();
    Goal untimed = request_.goal;
    untimed.max_time.reset();

    double least = forbidden;
    const auto try_out = [&](Solution solution) {
      solution.plan.lower_bound.reset();
      least = std::min(least, seconds_of(weigh(std::move(solution))));
    };
    try_out(best_plan(quickest, limits_, progress_));
    if (best_) return;
    Solution bare = best_plan(quickest, without_defaults(limits_), progress_);
    bare.plan.limits = limits_held_by(bare.plan, limits_, request_.goal.picker());
    std::ranges::copy(bare.plan.limits.preferences.concessions, std::back_inserter(bare.warnings));
    try_out(std::move(bare));
    if (best_) return;
    if (auto uniform = yardstick_solution(request_.goal, limits_)) try_out(std::move(*uniform));
    if (best_) return;
    throw infeasible("{} clashes with {}: no file fits in {}; the quickest takes {}",
                     request_.goal.picker(),
                     obstacle_to(request_.goal, narrowed_graph(untimed, without_defaults(limits_))),
                     show_duration(budget_), show_duration(std::ceil(least)));
  }

  const PlanRequest& request_;
  const Limits& limits_;
  const Stopwatch& stopwatch_;
  const Progress& progress_;
  double budget_;
  std::map<std::vector<int>, std::vector<double>> times_;
  std::optional<Solution> best_;
  std::string refusal_;  ///< Why the last round found no plan.
};

Solution solve_and_time(const PlanRequest& request, const Limits& limits,
                        const Stopwatch& stopwatch, const Progress& progress) {
  if (stopwatch && request.goal.max_time) return Rounds(request, limits, stopwatch, progress).run();
  Solution solution = best_plan(request, limits, progress);
  if (stopwatch && request.goal.uniform)
    solution.plan = stamped(solution.plan, stopwatch(solution.plan));
  return solution;
}

bool beats_yardstick(const Plan& plan, const Goal& goal) {
  if (goal.wants_least_time)
    return seconds_of(plan) + doubt_of(plan, goal) < worthwhile * seconds_of(*goal.uniform);
  const CostPtr error = unbounded(goal.cost);
  constexpr double noise = 1e-9;
  return measure(plan.levels, *error).total + noise <
         worthwhile * measure(goal.uniform->levels, *error).total;
}

}  // namespace

Stopwatch stopwatch_for(const Goal& goal) {
  if (!goal.whole_time) return {};
  return [time = goal.whole_time](const Plan& plan) { return time->seconds(plan.levels); };
}

CostPtr corrected(const CostPtr& estimate, const Plan& timed, Laid laid) {
  // Layers that share their infill take turns in laying it, so a factor stands for several.
  constexpr int neighbours = 3;
  const std::vector<double>& real = times_of(timed)->layers;
  const std::vector<double> guessed =
      (laid == Laid::whole ? measure : measure_in_slabs)(timed.levels, *estimate).layers;
  const int count = timed.layer_count();

  std::vector<double> by_layer(count);
  double total = 0;
  for (int layer = 0; layer < count; ++layer) {
    // The first layer is unlike all others.
    const int first = layer == 0 ? 0 : std::max(1, layer - neighbours);
    const int last = layer == 0 ? 0 : std::min(count - 1, layer + neighbours);
    double real_sum = 0;
    double guessed_sum = 0;
    for (int other = first; other <= last; ++other) {
      const int weight = neighbours + 1 - std::abs(other - layer);
      real_sum += weight * real[other];
      guessed_sum += weight * guessed[other];
    }
    by_layer[layer] = guessed_sum > 0 && real_sum > 0 ? real_sum / guessed_sum : 1;
    total += by_layer[layer] * guessed[layer];
  }

  const double rest = total > 0 ? seconds_of(timed) / total : 1;
  const NestedTime* nested = as_nested(estimate.get());
  const std::vector<double> whole = measure(timed.levels, *estimate).layers;
  // Layers in slabs tell nothing of whole ones at their height, nor the other way round.
  const auto scaled = [&](const CostPtr& cost, bool is_for_slabs) {
    std::vector<double> factors(estimate->top());
    for (int level = 0, layer = 0; level < estimate->top(); ++level) {
      while (layer + 1 < count && (timed.levels[layer + 1] <= level || (layer == 0 && level > 0)))
        ++layer;
      const bool tells = laid == Laid::whole || (guessed[layer] != whole[layer]) == is_for_slabs;
      factors[level] = tells ? rest * by_layer[layer] : 1;
    }
    return std::make_shared<Scaled>(cost, std::move(factors));
  };
  if (nested == nullptr) return scaled(estimate, false);
  return std::make_shared<NestedTime>(scaled(nested->whole(), false), scaled(nested->skin(), true),
                                      scaled(nested->core(), true), nested->thickest_slab());
}

Goal timed_for(Goal goal, const Plan& plan, const Stopwatch& stopwatch) {
  if (goal.max_time && stopwatch)
    goal.time = corrected(goal.time, with_times(plan, stopwatch(plan)));
  return goal;
}

Solution best_plan_in_file(const PlanRequest& request, const Limits& limits,
                           const Stopwatch& stopwatch, const Progress& progress) {
  const Goal& goal = request.goal;
  const auto kept = goal.only_if_better ? yardstick_solution(goal, limits) : std::nullopt;
  // With no layers to fall back on, a default budget gives way before any default that is there for
  // the part's accuracy.
  Limits ranked = limits;
  if (!kept && goal.budget_yields) ranked.preferences = {.wishes = limits.preferences.wishes};
  try {
    Solution solution = solve_and_time(request, ranked, stopwatch, progress);
    if (!kept || beats_yardstick(solution.plan, goal)) return solution;
  } catch (const Infeasible&) {
    if (!kept && !goal.budget_yields) throw;
  }
  if (!kept) {
    Solution quickest = best_plan(hurried(request), limits, progress);
    if (stopwatch) quickest.plan = stamped(quickest.plan, stopwatch(quickest.plan));
    quickest.warnings.push_back(
        fmt::format("this is the quickest plan that holds the limits, and takes longer than {}: {} "
                    "is only a default",
                    name_of_yardstick(*goal.uniform), goal.picker()));
    return quickest;
  }
  Plan plan = stamped(kept->plan, times_of(*goal.uniform)->layers);
  plan.method = unchanged_method;
  plan.limits.preferences.concessions.clear();
  return {std::move(plan)};
}

}  // namespace slicegraph
