#include "solve/optimal/fewest_layers.hpp"

#include <algorithm>
#include <cmath>

#include "solve/graph/best_path.hpp"
#include "solve/graph/explain.hpp"
#include "solve/optimal/corridor.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// What exceeding the tolerance adds to a layer's count of 1: more than any number of layers. Most
/// of it is for being thicker than the thinnest. It is a whole number, so that equal excesses tie
/// exactly and leave the decision to the count.
double excess_penalty(double error, double tolerance, std::size_t extra_steps) {
  constexpr double per_grade = 1 << 20;
  constexpr double grades_for_error = 1 << 8;
  constexpr double grades_per_step = 1 << 14;
  if (error <= with_slack(tolerance)) return 0;
  // The square spreads steps that cannot be avoided, instead of piling them into one layer.
  return per_grade * (grades_per_step * static_cast<double>(extra_steps * extra_steps) +
                      std::ceil(grades_for_error * (1 - tolerance / error)));
}

}  // namespace

Plan fewest_layers(const SliceGraph& graph, double tolerance, Excess excess,
                   const Progress& progress) {
  // Along a straight wall all plans of a count tie. This term in thickness squared, far below any
  // real difference, picks the one with even layers.
  const double evenness = 1e-11 * tolerance * graph.cost().weight(graph.limits().thickest());
  std::vector<double> weights;
  std::vector<double> tie_breaks;
  for (int thickness = graph.limits().thinnest(); thickness <= graph.limits().thickest();
       ++thickness) {
    weights.push_back(graph.cost().weight(thickness));
    tie_breaks.push_back(evenness *
                         std::pow(static_cast<double>(thickness) / graph.limits().thickest(), 2));
  }
  const Objective objective{
      [&](int /*start*/, std::span<const double> errors, std::span<Score> scores) {
        for (std::size_t i = 0; i < errors.size(); ++i)
          scores[i] = {1, errors[i] * weights[i] + tie_breaks[i]};
        if (excess == Excess::refuse) return;
        for (std::size_t i = 0; i < errors.size(); ++i)
          scores[i].major += excess_penalty(errors[i], tolerance, i);
      },
      false, true};

  const SliceGraph searched = excess == Excess::refuse ? graph.within(tolerance) : graph;
  auto path = excess == Excess::refuse && graph.change_charge() == 0 && has_corridor(searched)
                  ? fewest_by_corridor(searched, weights, tie_breaks)
                  : best_path(searched, objective, progress).path;
  if (!path) explain_infeasible(searched);
  Plan plan = graph.plan(std::move(*path), "fewest_layers", Plan::Kind::optimal);
  plan.tolerance = tolerance;
  return plan;
}

double largest_error(const SliceGraph& graph) {
  std::vector<double> largest(
      graph.width());  // One for each thickness, so that no step waits for another.
  std::vector<double> errors(graph.width());
  for (int start = graph.first_start(); start < graph.top(); ++start) {
    graph.errors(start, errors);
    for (std::size_t i = 0; i < errors.size(); ++i)
      largest[i] = std::max(largest[i], errors[i] == forbidden ? 0 : errors[i]);
  }
  return std::ranges::max(largest);
}

double tolerance_for_count(const SliceGraph& graph, int layers,
                           const std::function<int(double)>& layers_at) {
  constexpr double widest_ratio = 1e6;
  constexpr double precision = 1e-4;
  double high = largest_error(graph);
  double low = high / widest_ratio;
  while (high > low * (1 + precision)) {
    const double middle = std::sqrt(low * high);
    (layers_at(middle) <= layers ? high : low) = middle;
  }
  return high;
}

double default_tolerance(const SliceGraph& graph) {
  if (const auto own = graph.cost().info().tolerance) return *own;
  const auto& thicknesses = graph.limits().thicknesses;
  const int middling = thicknesses[(thicknesses.size() - 1) / 2];
  const Objective count = price_per_layer(1);
  const int free_layers = (graph.top() - graph.last_start() + middling - 1) / middling;
  const SliceGraph searched = has_corridor(graph) ? graph : graph.with_table();
  const double tolerance = tolerance_for_count(searched, free_layers, [&](double tried) {
    constexpr int none = std::numeric_limits<int>::max();
    const SliceGraph within = searched.within(tried);
    if (has_corridor(within)) return count_by_corridor(within).value_or(none);
    const PathSearch search = best_path(within, count);
    return search.path ? static_cast<int>(search.score.major) : none;
  });
  return *parse_number(show_rounded_up(tolerance));
}

}  // namespace slicegraph
