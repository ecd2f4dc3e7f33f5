#include "solve/policy/goal.hpp"

#include <algorithm>

#include "data/derived_costs.hpp"
#include "data/plan_figures.hpp"
#include "solve/graph/best_path.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/explain.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/nested_paths.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// A cost that is 0 for the thinnest slices, and for the layers of one plan.
class Excused : public SliceCost {
 public:
  Excused(CostPtr cost, const Plan& plan)
      : SliceCost(cost->info(), cost->z_step(), cost->top()),
        cost_(std::move(cost)),
        levels_(plan.levels),
        thinnest_(plan.limits.thinnest()) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    cost_->row(start, thinnest, errors);
    const auto excuse = [&](int thickness) {
      if (thickness >= thinnest && thickness - thinnest < std::ssize(errors))
        errors[thickness - thinnest] = 0;
    };
    excuse(thinnest_);
    const auto end = std::ranges::upper_bound(levels_, start);
    if (end != levels_.begin() && end != levels_.end() && end[-1] == start) excuse(*end - start);
  }

 private:
  CostPtr cost_;
  std::vector<int> levels_;
  int thinnest_;
};

/// The fewest layers for the goal's quality, with the least excess over it.
Plan graded_plan(const Goal& goal, const SliceGraph& strict) {
  if (!has_plan(strict)) explain_infeasible(strict);
  return fewest_layers(goal.cost_is_surface() ? strict : strict.priced_by(goal.surface),
                       *goal.surface->info().tolerance, Excess::minimise);
}

bool total_is_within(const SliceGraph& graph, double most) {
  const PathSearch search = best_path(graph, least_total(graph));
  return search.path && graph.first_total() + search.score.major <= with_slack(most);
}

}  // namespace

std::string Goal::picker() const {
  if (!given_as.empty()) return given_as;
  return layers      ? "layers=" + std::to_string(*layers)
         : max_error ? "max_error=" + show(*max_error)
         : max_time  ? "max_time=" + show_duration(*max_time)
                     : "";
}

std::vector<std::string> Goal::demands() const {
  std::vector<std::string> all{picker(), tolerance ? "tolerance=" + show(*tolerance) : "",
                               quality ? "quality=" + show(*quality) : ""};
  std::erase(all, "");
  return all;
}

bool Goal::cost_is_surface() const {
  return surface && cost->info().tolerance == surface->info().tolerance;
}

SliceGraph strict_graph(const Goal& goal, const Limits& limits) {
  const SliceGraph graph(goal.cost, limits);
  return goal.tolerance && !goal.allow_excess ? graph.within(*goal.tolerance) : graph;
}

std::vector<CostBound> lenient_bounds(const Goal& goal, const SliceGraph& strict) {
  std::vector<CostBound> bounds;
  CostPtr narrowed = goal.cost;
  if (goal.quality) {
    const CostPtr surface = goal.cost_is_surface() ? unbounded(goal.cost) : goal.surface;
    bounds.push_back({std::make_shared<Excused>(surface, graded_plan(goal, strict)),
                      *goal.surface->info().tolerance, "quality=" + show(*goal.quality)});
    narrowed = bounded(narrowed, bounds.back(), strict.limits());
  }
  if (goal.tolerance && goal.allow_excess) {
    const Plan closest =
        fewest_layers({narrowed, strict.limits()}, *goal.tolerance, Excess::minimise);
    bounds.push_back({std::make_shared<Excused>(unbounded(goal.cost), closest), *goal.tolerance,
                      "tolerance=" + show(*goal.tolerance)});
  }
  return bounds;
}

bool is_within_reach(const Goal& goal, const SliceGraph& graph) {
  if (goal.max_error) return total_is_within(graph.priced_by(goal.metric), *goal.max_error);
  if (const NestedTime* time = as_nested(goal.time.get()); time != nullptr && goal.max_time) {
    constexpr double next_to_nothing = 1e-12;
    const auto fastest = NestedPaths(graph, *time).cheapest({next_to_nothing, 1});
    return fastest && measure_in_slabs(*fastest, *time).total <= with_slack(*goal.max_time);
  }
  if (goal.max_time) return total_is_within(graph.priced_by(goal.time), *goal.max_time);
  if (!goal.layers) return has_plan(graph);
  const int free_layers = *goal.layers - (graph.limits().first_layer > 0 ? 1 : 0);
  return best_path(graph, price_per_layer(1)).score.major <= free_layers &&
         -best_path(graph, price_per_layer(-1)).score.major >= free_layers;
}

std::string obstacle_to(const Goal& goal, const SliceGraph& graph) {
  return obstacle_to([&](const SliceGraph& other) { return is_within_reach(goal, other); }, graph);
}

SliceGraph narrowed_graph(const Goal& goal, const Limits& limits) {
  const SliceGraph strict = strict_graph(goal, limits);
  CostPtr cost = goal.cost;
  if (const auto most = strict.tolerance())
    cost = bounded(cost, {unbounded(cost), *most, "tolerance=" + show(*most)}, limits);
  for (CostBound& bound : lenient_bounds(goal, strict))
    cost = bounded(cost, std::move(bound), limits);
  return {cost, limits};
}

std::vector<std::string> describe_excess(const Plan& plan, const Goal& goal) {
  std::vector<std::string> lines = describe_excess(plan, *goal.cost);
  if (!goal.quality || plan.tolerance == goal.surface->info().tolerance) return lines;
  const Plan graded{
      .limits = {.z_step = plan.limits.z_step, .first_layer = plan.limits.first_layer},
      .levels = plan.levels,
      .measures = {measure(plan.levels, *goal.surface)},
      .tolerance = goal.surface->info().tolerance};
  for (const std::string& line : describe_excess(graded, *goal.surface))
    lines.push_back(fmt::format("for quality={}, {}", show(*goal.quality), line));
  return lines;
}

std::optional<std::string> find_shortfall(const Goal& goal, const Plan& plan) {
  if (goal.layers && plan.layer_count() != *goal.layers)
    return fmt::format("has {} layers, which clashes with {}", plan.layer_count(), goal.picker());
  if (!goal.max_error && !goal.max_time) return std::nullopt;
  const Measure errors = measure_in_slabs(plan.levels, goal.max_error ? *goal.metric : *goal.time);
  if (errors.total <= with_slack(goal.max_error ? *goal.max_error : *goal.max_time))
    return std::nullopt;
  return fmt::format("has a total {} of {}, which clashes with {}", title_of(errors.info),
                     goal.max_error ? show_rounded_up(errors.total) : show_duration(errors.total),
                     goal.picker());
}

}  // namespace slicegraph
