#include "solve/uniform.hpp"

#include <algorithm>
#include <cstdint>
#include <map>

#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

constexpr const char* method = "uniform";

std::vector<int> bottom(const SliceGraph& graph) {
  return graph.last_start() > 0 ? std::vector{0, graph.last_start()} : std::vector{0};
}

std::vector<int> stacked(const SliceGraph& graph, int thickness) {
  std::vector<int> levels = bottom(graph);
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

}  // namespace

Plan uniform_by_thickness(const SliceGraph& graph, int thickness) {
  return graph.plan({stacked(graph, thickness)}, method);
}

Plan uniform_by_count(const SliceGraph& graph, int count) {
  const Limits& limits = graph.limits();
  const int fewest = stacked_count(graph, limits.thickest());
  const int most = stacked_count(graph, limits.thinnest());
  if (count < fewest || count > most) {
    throw Infeasible("uniform has no plan with {} layers: the feasible counts are {} to {}", count,
                     fewest, most);
  }
  try {
    return graph.plan({divided(graph, count)}, method);
  } catch (const Infeasible&) {
    const auto fitting = std::ranges::find(
        limits.thicknesses, count, [&](int thickness) { return stacked_count(graph, thickness); });
    if (fitting == limits.thicknesses.end() || limits.top_rule == TopRule::exact) throw;
    return uniform_by_thickness(graph, *fitting);
  }
}

Plan uniform_within(const SliceGraph& graph, double tolerance) {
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
    const auto& errors = plan->measures.front().layers;
    const auto within = [&](double error) { return error <= with_slack(tolerance); };
    if (std::all_of(errors.begin() + plan->first_free_layer(), errors.end(), within)) break;
  }
  if (!plan) std::rethrow_exception(first_refusal);
  plan->tolerance = tolerance;
  return *plan;
}

Curve uniform_curve(const SliceGraph& graph) {
  const std::vector<int>& thicknesses = graph.limits().thicknesses;
  std::vector<double> totals(thicknesses.size());
  parallel_for(totals.size(), [&](std::size_t i) {
    totals[i] = measure(stacked(graph, thicknesses[i]), graph.cost().unbounded()).total;
  });
  std::map<int, double> best;
  for (std::size_t i = 0; i < totals.size(); ++i) {
    double& total = best.try_emplace(stacked_count(graph, thicknesses[i]), forbidden).first->second;
    total = std::min(total, totals[i]);
  }
  Curve curve{.method = method};
  auto& series = curve.series.emplace_back(Curve::Series{graph.cost().info()});
  for (const auto& [count, total] : best) {
    curve.counts.push_back(count);
    series.totals.push_back(total);
  }
  return curve;
}

}  // namespace slicegraph
