#include "solve/policy/goal.hpp"

#include <algorithm>

#include "data/derived_costs.hpp"
#include "data/plan_figures.hpp"
#include "solve/graph/best_path.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/explain.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

using Kind = PlanObjective::Kind;

/// A cost that is 0 for the thinnest slices, and for the layers of one plan.
class Exempting : public SliceCost {
 public:
  Exempting(CostPtr cost, const Plan& plan)
      : SliceCost(cost->info(), cost->z_step(), cost->top()),
        cost_(std::move(cost)),
        levels_(plan.levels),
        thinnest_(plan.limits.thinnest()) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    cost_->row(start, thinnest, errors);
    const auto exempt = [&](int thickness) {
      if (thickness >= thinnest && thickness - thinnest < std::ssize(errors))
        errors[thickness - thinnest] = 0;
    };
    exempt(thinnest_);
    const auto end = std::ranges::upper_bound(levels_, start);
    if (end != levels_.begin() && end != levels_.end() && end[-1] == start) exempt(*end - start);
  }

 private:
  CostPtr cost_;
  std::vector<int> levels_;
  int thinnest_;
};

/// The fewest layers for the goal's quality, with the least excess over it.
Plan plan_for_quality(const Goal& goal, const SliceGraph& strict) {
  if (!has_plan(strict)) explain_infeasible(strict);
  return fewest_layers(goal.cost_is_surface() ? strict : strict.priced_by(goal.quality->surface),
                       goal.quality->most(), Excess::minimise);
}

bool total_is_within(const SliceGraph& graph, double most) {
  const PathSearch search = best_path(graph, least_total(graph));
  return search.path && graph.first_total() + search.score.major <= with_slack(most);
}

}  // namespace

std::vector<std::string> Goal::demands() const {
  std::vector<std::string> all{objective.given_as, tolerance ? "tolerance=" + show(*tolerance) : "",
                               quality ? "quality=" + show(quality->share) : ""};
  std::erase(all, "");
  return all;
}

bool Goal::cost_is_surface() const { return quality && cost->info().tolerance == quality->most(); }

bool Goal::has_default_budget() const {
  return std::ranges::count(defaults, Constraint::Kind::budget, &Constraint::kind) > 0;
}

PlanRequest in_effect(PlanRequest request, const Limits& limits, const PriorPrint* prior) {
  if (prior != nullptr && prior->has_own_plan) return {};
  if (request.is_stated) return request;
  if (limits.are_layers_given) return {.allow_excess = request.allow_excess};
  if (prior != nullptr && prior->same_time_as && !request.objective.has_amount())
    request.objective = PlanObjective::same_time_as(*prior->same_time_as);
  return request;
}

Goal goal_for(const PlanRequest& request, Goal costs) {
  Goal goal = std::move(costs);
  goal.objective = request.objective;
  goal.tolerance = request.tolerance;
  goal.allow_excess = request.allow_excess;
  goal.only_if_better = request.only_if_better;
  if (request.tolerance_is_length)
    goal.tolerance = goal.cost->info().from_length(*goal.tolerance, "tolerance");
  if (request.bounds_mean) {
    const SliceCost& metric = *goal.metric;
    goal.objective.amount = metric.info().from_length(goal.objective.amount, "max_error");
    if (metric.info().kind == CostInfo::Kind::extent)
      goal.objective.amount *= metric.top() * metric.z_step();
  }
  if (!goal.objective.has_amount() && (goal.tolerance || goal.quality))
    goal.objective.kind = Kind::fewest_layers;
  if (goal.objective.like_uniform && !request.is_stated)
    goal.defaults.push_back({Constraint::Kind::budget});
  goal.defaults.push_back({Constraint::Kind::tolerance});
  return goal;
}

SliceGraph strict_graph(const Goal& goal, const Limits& limits) {
  const SliceGraph graph(goal.cost, limits);
  return goal.tolerance && !goal.allow_excess ? graph.within(*goal.tolerance) : graph;
}

std::vector<CostBound> lenient_bounds(const Goal& goal, const SliceGraph& strict) {
  std::vector<CostBound> bounds;
  CostPtr narrowed = goal.cost;
  if (goal.quality) {
    const CostPtr surface = goal.cost_is_surface() ? unbounded(goal.cost) : goal.quality->surface;
    bounds.push_back({std::make_shared<Exempting>(surface, plan_for_quality(goal, strict)),
                      goal.quality->most(), "quality=" + show(goal.quality->share)});
    narrowed = bounded(narrowed, bounds.back(), strict.limits());
  }
  if (goal.tolerance && goal.allow_excess) {
    const Plan closest =
        fewest_layers({narrowed, strict.limits()}, *goal.tolerance, Excess::minimise);
    bounds.push_back({std::make_shared<Exempting>(unbounded(goal.cost), closest), *goal.tolerance,
                      "tolerance=" + show(*goal.tolerance)});
  }
  return bounds;
}

bool is_within_reach(const Goal& goal, const SliceGraph& graph) {
  const PlanObjective& objective = goal.objective;
  if (!objective.has_amount() || graph.limits().waives(Constraint::Kind::budget))
    return has_plan(graph);
  if (objective.bounds_error())
    return total_is_within(graph.priced_by(goal.metric), objective.amount);
  if (objective.kind == Kind::time) {
    if (goal.clock->is_additive())
      return total_is_within(graph.priced_by(goal.clock->slices()), objective.amount);
    constexpr double next_to_nothing = 1e-12;
    const auto fastest = goal.clock->search(graph)({next_to_nothing, 1});
    return fastest && goal.clock->time_of(*fastest).total <= with_slack(objective.amount);
  }
  const int free_layers =
      static_cast<int>(objective.amount) - (graph.limits().first_layer > 0 ? 1 : 0);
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
  if (!goal.quality || plan.tolerance == goal.quality->most()) return lines;
  const Plan by_quality{
      .limits = {.z_step = plan.limits.z_step, .first_layer = plan.limits.first_layer},
      .levels = plan.levels,
      .measures = {measure(plan.levels, *goal.quality->surface)},
      .tolerance = goal.quality->most()};
  for (const std::string& line : describe_excess(by_quality, *goal.quality->surface))
    lines.push_back(fmt::format("for quality={}, {}", show(goal.quality->share), line));
  return lines;
}

std::optional<std::string> find_shortfall(const Goal& goal, const Plan& plan) {
  const auto& [kind, amount, like_uniform, given_as] = goal.objective;
  if (kind == Kind::count && plan.layer_count() != amount)
    return fmt::format("has {} layers, which clashes with {}", plan.layer_count(), given_as);
  if (kind < Kind::error) return std::nullopt;
  const Measure errors =
      kind == Kind::time ? goal.clock->time_of(plan.levels) : measure(plan.levels, *goal.metric);
  if (errors.total <= with_slack(amount)) return std::nullopt;
  return fmt::format("has a total {} of {}, which clashes with {}", title_of(errors.info),
                     kind == Kind::time ? show_duration(errors.total)
                                        : show_rounded_up(errors.total) +
                                              mean_remark(errors.info, errors.total, plan.height()),
                     given_as);
}

}  // namespace slicegraph
