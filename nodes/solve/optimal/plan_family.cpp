#include "solve/optimal/plan_family.hpp"

#include <algorithm>
#include <set>

#include "solve/optimal/every_count.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

using Boundaries = std::vector<std::vector<int>>;

std::vector<double> totals_of(const Boundaries& plans, const SliceCost& cost) {
  std::vector<double> totals(plans.size());
  parallel_for(plans.size(), [&](std::size_t i) { totals[i] = measure(plans[i], cost).total; });
  return totals;
}

/// `plans` are those of all its counts, or else they are traced if a measure needs them.
void add_series(PlanFamily& family, const std::vector<CostPtr>& measures, Boundaries plans) {
  const CostPtr& cost = family.cost;
  std::set<const SliceCost*> shown;
  for (const CostPtr& other : measures.empty() ? std::vector{cost} : measures) {
    if (!shown.insert(other.get()).second) continue;
    other->require_grid(cost->z_step(), cost->top());
    const bool is_objective = &other->unbounded() == &cost->unbounded();
    if (!is_objective && plans.empty()) plans = family.boundaries(family.curve.counts);
    family.curve.series.push_back(
        {other->info(), is_objective ? family.objective : totals_of(plans, *other)});
  }
}

}  // namespace

PlanFamily plan_family(const SliceGraph& graph, const std::vector<CostPtr>& measures,
                       const Progress& progress) {
  const auto solved = std::make_shared<const EveryCount>(graph, progress);
  const CostPtr& cost = graph.choices().costs.front();
  PlanFamily family{graph.limits(), cost, solved->totals(), {"least_error", solved->counts()}};
  family.boundaries = [solved](const std::vector<int>& counts) {
    Boundaries plans;
    for (SlicePath& path : solved->paths(counts)) plans.push_back(std::move(path.levels));
    return plans;
  };

  Boundaries plans;
  if (graph.change_charge() > 0) {
    plans = family.boundaries(family.curve.counts);
    family.objective = totals_of(plans, *cost);
  }
  add_series(family, measures, std::move(plans));
  const auto is_extent = [](const Curve::Series& series) {
    return series.info.kind == CostInfo::Kind::extent;
  };
  if (cost->info().kind == CostInfo::Kind::extent ||
      std::ranges::any_of(family.curve.series, is_extent))
    family.curve.heights = solved->heights();
  return family;
}

PlanFamily hull_family(const SliceGraph& graph, HullPoints points,
                       const std::vector<CostPtr>& measures, const Progress& progress) {
  const auto plans = std::make_shared<const Boundaries>(plans_on_hull(graph, points, progress));
  PlanFamily family{
      graph.limits(), graph.shared_cost(), totals_of(*plans, graph.cost()), {"least_error"}};
  family.has_every_count = false;
  for (const std::vector<int>& levels : *plans) {
    family.curve.counts.push_back(static_cast<int>(levels.size()) - 1);
    family.curve.heights.push_back(graph.limits().height(levels.back() - levels.front()));
  }
  family.boundaries = [plans, known = family.curve.counts](const std::vector<int>& counts) {
    Boundaries chosen;
    for (const int count : counts)
      chosen.push_back(plans->at(std::ranges::lower_bound(known, count) - known.begin()));
    return chosen;
  };
  add_series(family, measures, *plans);
  return family;
}

bool suits_hull(const SliceGraph& graph, const SliceCost& shown) {
  return &shown.unbounded() == &graph.cost().unbounded() && is_hull_quicker(graph);
}

std::shared_ptr<const PlanFamily> with_measure(std::shared_ptr<const PlanFamily> family,
                                               const SliceCost& cost) {
  const auto is_it = [&](const Curve::Series& series) {
    return series.info.key() == cost.info().key();
  };
  if (std::ranges::any_of(family->curve.series, is_it)) return family;
  const auto wider = std::make_shared<PlanFamily>(*family);
  wider->curve.series.push_back(
      {cost.info(), totals_of(family->boundaries(family->curve.counts), cost)});
  return wider;
}

void require_count(const std::vector<int>& counts, int count, std::string_view method) {
  const auto next = std::ranges::lower_bound(counts, count);
  if (next != counts.end() && *next == count) return;
  const bool in_gap = next != counts.begin() && next != counts.end();
  throw infeasible(
      "{} has no plan with {} layers: the feasible counts are {} to {}{}", method, count,
      counts.front(), counts.back(),
      in_gap ? fmt::format(", with gaps; the nearest are {} and {}", next[-1], *next) : "");
}

Plan plan_with_count(const PlanFamily& family, int count) {
  require_count(family.curve.counts, count,
                family.has_every_count ? "this part" : "the curve's hull (every_count=false)");
  return SliceGraph(family.cost, family.limits)
      .plan({std::move(family.boundaries({count}).front())}, family.curve.method,
            Plan::Kind::optimal);
}

int count_within_error(const Curve& curve, double max_error) {
  const auto& [info, totals] = curve.series.front();
  const auto first =
      std::ranges::find_if(totals, [&](double total) { return total <= with_slack(max_error); });
  if (first != totals.end()) return curve.counts[first - totals.begin()];
  const auto least = std::ranges::min_element(totals);
  const std::size_t index = least - totals.begin();
  throw infeasible("no plan has a total {} error within {}: the least is {}{}, with {} layers",
                   info.name, show(max_error), show_rounded_up(*least),
                   curve.heights.empty() ? "" : mean_remark(info, *least, curve.heights[index]),
                   curve.counts[index]);
}

int knee_count(const Curve& curve) {
  const std::vector<double>& totals = curve.series.front().totals;
  const double least = with_slack(*std::ranges::min_element(totals));
  const std::size_t last =
      std::ranges::find_if(totals, [&](double total) { return total <= least; }) - totals.begin();
  if (last == 0) return curve.counts.front();
  const double price = (totals[0] - totals[last]) / (curve.counts[last] - curve.counts[0]);
  const auto cost = [&](std::size_t i) {
    return totals[i] + price * (curve.counts[i] - curve.counts[0]);
  };
  std::size_t knee = last;
  for (std::size_t i = 1; i < last; ++i) {
    if (with_slack(cost(i)) < cost(knee)) knee = i;
  }
  return curve.counts[knee];
}

}  // namespace slicegraph
