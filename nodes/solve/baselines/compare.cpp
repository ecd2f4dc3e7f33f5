#include "solve/baselines/compare.hpp"

#include <algorithm>
#include <chrono>
#include <map>

#include "data/derived_costs.hpp"
#include "data/plan_check.hpp"
#include "data/plan_figures.hpp"
#include "solve/baselines/greedy.hpp"
#include "solve/baselines/prusa.hpp"
#include "solve/baselines/refinement.hpp"
#include "solve/baselines/uniform.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/plan_family.hpp"
#include "solve/optimal/within_time.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using ByTolerance = std::function<Plan(double)>;

bool is_in_time(const Plan& plan, const ComparisonTarget& target) {
  return measure(plan.levels, *target.time).total <= with_slack(*target.max_time);
}

/// The tightest tolerance whose plan is within the target's time, or else has at most `layers`.
double matching_tolerance(const SliceGraph& graph, const ByTolerance& solve,
                          const ComparisonTarget& target, int layers) {
  return tolerance_for_count(graph, layers, [&](double tried) {
    const Plan plan = solve(tried);
    return !target.max_time ? plan.layer_count() : is_in_time(plan, target) ? layers : layers + 1;
  });
}

/// Solvers that take a tolerance were made for errors at a point, which an amount is not.
const CostPtr& cost_to_bound(const CostPtr& metric, const CostPtr& cusp) {
  return metric->info().kind == CostInfo::Kind::extent ? metric : cusp;
}

class Benchmark {
 public:
  Benchmark(const CostPtr& metric, const CostPtr& cusp, const Limits& limits,
            const ComparisonTarget& target)
      : by_total(metric, limits),
        by_bound(cost_to_bound(metric, cusp),
                 cost_to_bound(metric, cusp) == metric ? limits : without_error_bound(limits)),
        cusp_(cusp),
        target_(target) {}

  SliceGraph by_total;
  SliceGraph by_bound;
  int layers = 0;

  /// The count for a method that reaches those of `counts`: the nearest to the common one, or the
  /// largest that is in time.
  [[nodiscard]] int count_for(const std::vector<int>& counts,
                              const std::function<Plan(int)>& with_count) const {
    if (!target_.max_time) return std::clamp(layers, counts.front(), counts.back());
    const auto too_slow = std::ranges::partition_point(
        counts, [&](int count) { return is_in_time(with_count(count), target_); });
    return too_slow == counts.begin() ? counts.front() : too_slow[-1];
  }

  [[nodiscard]] Comparison::Entry run_uniform(const std::vector<int>& counts) const {
    // Pins rule out most counts, so all are tried, from the most layers down.
    int count = layers;
    for (auto tried = counts.rbegin(); target_.max_time && tried != counts.rend(); ++tried) {
      try {
        const Plan plan = uniform_by_count(by_total, *tried);
        count = *tried;
        if (is_in_time(plan, target_)) break;
      } catch (const Infeasible&) {
        continue;
      }
    }
    auto entry = run("", [&] { return uniform_by_count(by_total, count); });
    entry.curve = uniform_curve(by_total);
    return note_miss(std::move(entry));
  }

  [[nodiscard]] Comparison::Entry run_prusa() const {
    const PrusaRule rule(*target_.surface, Completions(by_bound));
    auto entry = run("", [&] {
      if (!target_.max_time) return rule.with_count(layers);
      return rule.plans_around([&](const Plan& plan) { return is_in_time(plan, target_); }).second;
    });
    const double thickest = by_bound.limits().height(by_bound.limits().thickest());
    entry.curve = curve_over("prusa", thickest, [&](double each) { return rule.plan(each); });
    return note_miss(std::move(entry));
  }

  /// Times `solve` and measures its plan.
  [[nodiscard]] Comparison::Entry run(std::string method,
                                      const std::function<Plan()>& solve) const {
    Comparison::Entry entry;
    entry.curve.method = std::move(method);
    try {
      const auto start = std::chrono::steady_clock::now();
      Plan plan = solve();
      entry.seconds =
          std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
      entry.plan = measured(std::move(plan));
      entry.error = shown_total(*entry.plan->measure_of(by_total.cost().info()), *entry.plan);
      entry.max_cusp = entry.plan->measure_of(cusp_->info())->worst();
      if (target_.time) entry.print_seconds = measure(entry.plan->levels, *target_.time).total;
    } catch (const Infeasible& refusal) {
      entry.note = refusal.what();
    }
    return entry;
  }

  [[nodiscard]] Comparison::Entry run_refinement(Strategy strategy) const {
    Curve curve;
    auto entry = run("", [&] {
      const Refinement refinement(Completions(by_total), strategy);
      curve = refinement.curve();
      const auto with_count = [&](int count) { return refinement.with_count(count); };
      return with_count(count_for(curve.counts, with_count));
    });
    entry.curve = std::move(curve);
    return note_miss(std::move(entry));
  }

  [[nodiscard]] Comparison::Entry run_by_tolerance(const char* method, const ByTolerance& solve,
                                                   std::optional<double> tolerance) const {
    const double chosen =
        tolerance ? *tolerance : matching_tolerance(by_bound, solve, target_, layers);
    auto entry = run(method, [&] { return solve(chosen); });
    entry.curve = curve_over(method, largest_error(by_bound), solve);
    return tolerance ? entry : note_miss(std::move(entry));
  }

  /// Checks and measures a plan that was made elsewhere.
  [[nodiscard]] Comparison::Entry check_external(Comparison::Entry other, bool by_tolerance) const {
    if (!other.plan) return other;
    other.plan->method = other.curve.method;
    if (!by_tolerance)
      other.plan->tolerance.reset();  // It may be on another cost than the table's.
    Comparison::Entry entry = run(other.curve.method, [&] { return *other.plan; });
    entry.seconds = other.seconds;
    auto& series = entry.curve.series.emplace_back(Curve::Series{by_total.cost().info()});
    if (entry.plan) {
      entry.curve.counts = {entry.plan->layer_count()};
      entry.curve.heights = {entry.plan->height()};
      series.totals = {entry.plan->measure_of(by_total.cost().info())->total};
    }
    return by_tolerance ? entry : note_miss(std::move(entry));
  }

 private:
  /// It bounds the metric, so it means nothing to a solver that sees the cusp.
  static Limits without_error_bound(Limits limits) {
    limits.max_layer_error.reset();
    return limits;
  }

  [[nodiscard]] Plan measured(Plan plan) const {
    plan.limits = by_total.limits();
    plan.measures.clear();
    require_valid(plan);  // The costs only cover the slices that the limits allow.
    require_within(plan, by_total.cost().bounds());
    plan.measure_by(by_total.cost());
    plan.measure_by(*cusp_);
    require_valid(plan);
    return plan;
  }

  [[nodiscard]] Comparison::Entry note_miss(Comparison::Entry entry) const {
    if (!entry.plan) return entry;
    if (target_.max_time) {
      constexpr double near_enough = 0.95;
      if (!is_in_time(*entry.plan, target_) ||
          entry.print_seconds < near_enough * *target_.max_time)
        entry.note = "the nearest that it comes to " + show_duration(*target_.max_time);
    } else if (entry.plan->layer_count() != layers) {
      entry.note = fmt::format("the nearest that it comes to {} layers", layers);
    }
    return entry;
  }

  [[nodiscard]] Curve curve_over(const char* method, double loosest,
                                 const ByTolerance& solve) const {
    constexpr std::size_t samples = 32;
    std::vector<std::tuple<int, double, double>> points(samples);
    parallel_for(samples, [&](std::size_t i) {
      const Plan plan = solve(loosest * static_cast<double>(i + 1) / samples);
      points[i] = {plan.layer_count(), measure(plan.levels, by_total.cost()).total, plan.height()};
    });
    std::ranges::sort(points);
    Curve curve{.method = method};
    auto& series = curve.series.emplace_back(Curve::Series{by_total.cost().info()});
    for (const auto& [count, total, height] : points) {
      if (!curve.counts.empty() && curve.counts.back() == count) continue;
      curve.counts.push_back(count);
      curve.heights.push_back(height);
      series.totals.push_back(total);
    }
    return curve;
  }

  CostPtr cusp_;
  const ComparisonTarget& target_;
};

}  // namespace

Comparison compare_solvers(const CostPtr& metric, const CostPtr& cusp, const Limits& limits,
                           const ComparisonTarget& target, std::vector<Comparison::Entry> external,
                           const Progress& progress) {
  Benchmark benchmark(metric, cusp, limits, target);
  const ByTolerance fewest = [&](double tolerance) {
    return fewest_layers(benchmark.by_bound, tolerance, Excess::minimise);
  };
  const Curve best = plan_family(benchmark.by_total).curve;
  benchmark.layers = target.layers      ? *target.layers
                     : target.tolerance ? fewest(*target.tolerance).layer_count()
                                        : knee_count(best);
  require_count(best.counts, benchmark.layers, "this part");

  Comparison result{metric->info(), benchmark.by_bound.cost().info()};
  const auto add = [&](Comparison::Entry entry) -> Comparison::Entry& {
    constexpr double method_count = 9;
    progress(static_cast<double>(result.entries.size() + 1) / method_count);
    return result.entries.emplace_back(std::move(entry));
  };
  add(benchmark.run("", [&] {
    if (target.max_time)
      return within_time(benchmark.by_total, Clock(target.time), *target.max_time);
    return plan_with_count(plan_family(benchmark.by_total), benchmark.layers);
  })).curve = best;
  if (!result.entries.front().plan) throw Infeasible(result.entries.front().note);
  add(benchmark.run_by_tolerance("fewest_layers", fewest, target.tolerance));
  add(benchmark.run_uniform(best.counts));
  add(benchmark.run_by_tolerance(
      "greedy",
      [&](double tolerance) { return greedy(Completions(benchmark.by_bound), tolerance); },
      target.tolerance));
  add(benchmark.run_by_tolerance(
      "facet_sweep",
      [&](double tolerance) { return facet_sweep(Completions(benchmark.by_bound), tolerance); },
      target.tolerance));
  for (const Strategy strategy :
       {Strategy::fine_to_coarse, Strategy::coarse_to_fine, Strategy::coarse_to_fine_any}) {
    add(benchmark.run_refinement(strategy));
  }
  if (target.surface != nullptr) add(benchmark.run_prusa());
  for (Comparison::Entry& other : external)
    result.entries.push_back(
        benchmark.check_external(std::move(other), target.tolerance.has_value()));
  return result;
}

CostPtr cost_for_external(const CostPtr& metric, const CostPtr& cusp, const Limits& limits,
                          const ComparisonTarget& target) {
  if (target.tolerance) return with_tolerance(cost_to_bound(metric, cusp), target.tolerance);
  const SliceGraph graph(metric, limits);
  const int layers = target.layers ? *target.layers : knee_count(plan_family(graph).curve);
  const auto fewest = [&](double tried) { return fewest_layers(graph, tried, Excess::minimise); };
  return with_tolerance(metric, matching_tolerance(graph, fewest, target, layers));
}

}  // namespace slicegraph
