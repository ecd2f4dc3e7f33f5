#include "solve/baselines/uniform.hpp"

#include <algorithm>
#include <cstdint>
#include <map>

#include "solve/limits/relax_defaults.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

constexpr const char* method = "uniform";

Plan as_uniform_plan(const SliceGraph& graph, std::vector<int> levels) {
  return graph.plan({std::move(levels)}, method, Plan::Kind::uniform);
}

std::vector<int> bottom(const SliceGraph& graph) {
  return graph.last_start() > 0 ? std::vector{0, graph.last_start()} : std::vector{0};
}

/// The lowest layer starts `offset` steps below the bed.
std::vector<int> stacked(const SliceGraph& graph, int thickness, int offset = 0) {
  std::vector<int> levels = bottom(graph);
  levels.front() -= offset;
  while (levels.back() < graph.top()) levels.push_back(levels.back() + thickness);
  return levels;
}

int stacked_count(const SliceGraph& graph, int thickness) {
  const int height = std::max(0, graph.top() - graph.last_start());
  return (graph.last_start() > 0 ? 1 : 0) + (height + thickness - 1) / thickness;
}

std::vector<int> divided(const SliceGraph& graph, int count) {
  std::vector<int> levels = bottom(graph);
  const std::int64_t free = count + 1 - std::ssize(levels);
  const std::int64_t height = graph.top() - graph.last_start();
  for (std::int64_t i = 1; i <= free; ++i) {
    levels.push_back(graph.last_start() + static_cast<int>((2 * i * height + free) / (2 * free)));
  }
  return levels;
}

/// Keeps the best of the plans that it is offered. Of equal ones the earlier wins.
class Choice {
 public:
  void offer(const std::function<Plan()>& make) {
    try {
      Plan plan = make();
      if (!best_ || with_slack(plan.objective()->total) < best_->objective()->total)
        best_ = std::move(plan);
    } catch (const Infeasible&) {
      if (!first_refusal_) first_refusal_ = std::current_exception();
    }
  }
  [[nodiscard]] Plan best() const {
    if (!best_) std::rethrow_exception(first_refusal_);
    return *best_;
  }

 private:
  std::optional<Plan> best_;
  std::exception_ptr first_refusal_;
};

Plan from_the_bed(const SliceGraph& graph, int count) {
  const Limits& limits = graph.limits();
  const int fewest = stacked_count(graph, limits.thickest());
  const int most = stacked_count(graph, limits.thinnest());
  if (count < fewest || count > most) {
    throw infeasible("uniform has no plan with {} layers: the feasible counts are {} to {}", count,
                     fewest, most);
  }
  try {
    return as_uniform_plan(graph, divided(graph, count));
  } catch (const Infeasible&) {
    const auto fitting = std::ranges::find(
        limits.thicknesses, count, [&](int thickness) { return stacked_count(graph, thickness); });
    if (fitting == limits.thicknesses.end() || limits.top_rule == TopRule::exact) throw;
    return as_uniform_plan(graph, stacked(graph, *fitting));
  }
}

bool is_within(const Plan& plan, double tolerance) {
  const std::vector<double>& errors = plan.objective()->layers;
  return std::all_of(errors.begin() + plan.first_free_layer(), errors.end(),
                     [&](double error) { return error <= with_slack(tolerance); });
}

Plan closest_to(const SliceGraph& graph, double tolerance) {
  std::optional<Plan> plan;
  std::exception_ptr first_refusal;
  const int most = stacked_count(graph, graph.limits().thinnest());
  for (int count = stacked_count(graph, graph.limits().thickest()); count <= most; ++count) {
    try {
      plan = uniform_by_count(graph, count);
    } catch (const Infeasible&) {
      if (!first_refusal) first_refusal = std::current_exception();
      continue;
    }
    if (is_within(*plan, tolerance)) break;
  }
  if (!plan) std::rethrow_exception(first_refusal);
  plan->tolerance = tolerance;
  return *plan;
}

}  // namespace

Plan uniform_by_thickness(const SliceGraph& graph, int thickness) {
  Choice choice;
  for (int offset = 0; offset < (graph.limits().start_below ? thickness : 1); ++offset)
    choice.offer([&] { return as_uniform_plan(graph, stacked(graph, thickness, offset)); });
  return choice.best();
}

Plan uniform_by_count(const SliceGraph& graph, int count) {
  if (!graph.limits().start_below) return from_the_bed(graph, count);
  Choice choice;
  choice.offer([&] { return from_the_bed(graph, count); });
  for (const int thickness : graph.limits().thicknesses) {
    for (int offset = 0; offset < thickness; ++offset) {
      if ((graph.top() + offset + thickness - 1) / thickness != count) continue;
      choice.offer([&] { return as_uniform_plan(graph, stacked(graph, thickness, offset)); });
    }
  }
  return choice.best();
}

Plan uniform_within(const SliceGraph& graph, double tolerance) {
  Plan plan = closest_to(graph, tolerance);
  if (!is_within(plan, tolerance) &&
      is_within(closest_to(graph.under(without_defaults(graph.limits())), tolerance), tolerance))
    throw infeasible("limits that are only defaults keep uniform layers from the tolerance");
  return plan;
}

Curve uniform_curve(const SliceGraph& graph) {
  const std::vector<int>& thicknesses = graph.limits().thicknesses;
  struct Point {
    double total = forbidden;
    double height = 0;
  };
  std::vector<Point> points(thicknesses.size());
  parallel_for(points.size(), [&](std::size_t i) {
    const std::vector<int> levels = stacked(graph, thicknesses[i]);
    points[i] = {measure(levels, graph.cost().unbounded()).total,
                 graph.limits().height(levels.back())};
  });
  std::map<int, Point> best;
  for (std::size_t i = 0; i < points.size(); ++i) {
    Point& point = best.try_emplace(stacked_count(graph, thicknesses[i]), points[i]).first->second;
    if (points[i].total < point.total) point = points[i];
  }
  Curve curve{.method = method, .is_uniform = true};
  auto& series = curve.series.emplace_back(Curve::Series{graph.cost().info()});
  for (const auto& [count, point] : best) {
    curve.counts.push_back(count);
    curve.heights.push_back(point.height);
    series.totals.push_back(point.total);
  }
  return curve;
}

}  // namespace slicegraph
