#include "solve/graph/explain.hpp"

#include <algorithm>
#include <utility>

#include "data/derived_costs.hpp"
#include "data/plan_check.hpp"
#include "data/plan_figures.hpp"
#include "solve/graph/best_path.hpp"
#include "solve/graph/clash.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// The pins around the level at which every sequence of slices ends.
std::string describe_span(const Limits& limits, int highest) {
  const auto next = std::ranges::upper_bound(limits.pins, highest, {}, &Pin::level);
  const bool pinned_below = next != limits.pins.begin() && next[-1].level > limits.first_layer;
  const std::string from = pinned_below ? limits.describe(next[-1])
                           : limits.first_layer > 0
                               ? "the first layer at " + limits.describe(limits.first_layer)
                               : "the bed";
  const std::string to = next != limits.pins.end()
                             ? limits.describe(*next)
                             : fmt::format("the top at {}{}", limits.describe(*limits.top),
                                           limits.top_rule == TopRule::exact ? " (top=exact)" : "");
  return fmt::format("from {} to {}", from, to);
}

/// Throws if the limits contradict each other, whatever the cost.
void explain_limits(const Limits& limits) {
  const PathSearch search = best_path(SliceGraph(limits), any_path());
  if (search.path) return;

  std::vector<std::string> rules{"layers of " + limits.describe_thicknesses()};
  const auto matters = [&](const Limits& without) {
    const PathSearch other = best_path(SliceGraph(without), any_path());
    return other.path || other.highest > search.highest + limits.thickest();
  };
  for (std::size_t i = 0; i < limits.ranges.size(); ++i) {
    const ThicknessRange& range = limits.ranges[i];
    Limits without = limits;
    without.ranges.erase(without.ranges.begin() + static_cast<std::ptrdiff_t>(i));
    const bool is_here =
        range.from < search.highest + limits.thickest() && range.to > search.highest;
    if (is_here || matters(without)) rules.push_back(limits.describe(range));
  }
  Limits without = limits;
  without.max_change.reset();
  if (limits.max_change && matters(without)) {
    rules.push_back("max_change=" + show(limits.height(*limits.max_change)));
  }
  throw infeasible("no plan gets past {}: there is no way {} with {}",
                   limits.describe(search.highest), describe_span(limits, search.highest),
                   join(rules, " and "));
}

/// Throws if `loose` has a path but none within `bound`, which the user asked for as `given_as`.
void explain_bound(const SliceGraph& loose, double bound, const std::string& name,
                   const std::string& given_as) {
  const PathSearch best = best_path(loose, least_worst_layer());
  if (!best.path || best.score.major <= with_slack(bound)) return;
  const Limits& limits = loose.limits();
  const CostInfo& info = loose.cost().info();
  const int stuck = best_path(loose.within(bound), any_path()).highest;

  const auto near = std::ranges::lower_bound(limits.pins, stuck, {}, &Pin::level);
  const bool pinned = near != limits.pins.end() && near->level <= stuck + limits.thickest();
  const bool by_flat = pinned && near->kind == Pin::Kind::level_face;
  const std::string obstacle =
      obstacle_to([&](const SliceGraph& other) { return has_plan(other.within(bound)); }, loose);
  throw infeasible(
      "{} clashes with {}: no layer can cover the height {}{} with its {} within {}; the smallest "
      "{} that works is {}",
      given_as, obstacle, limits.describe(stuck),
      pinned ? fmt::format(", next to {}{},", limits.describe(*near), by_flat ? " (pin_flats)" : "")
             : "",
      title_of(info), info.describe(bound), name, show_rounded_up(best.score.major));
}

}  // namespace

void explain_infeasible(const SliceGraph& graph) {
  Limits limits = graph.limits();
  const std::optional<double> max_layer_error = layer_error_bound(limits, graph.cost().info());
  limits.max_layer_error.reset();
  explain_limits(limits);
  const std::vector<CostBound> bounds = graph.cost().bounds();
  for (const CostBound& bound : bounds) {
    explain_bound(SliceGraph(bound.cost, limits), bound.most,
                  "bound on the " + bound.cost->info().name, name_of(bound));
  }
  if (max_layer_error) {
    explain_bound(SliceGraph(graph.choices(), limits), *max_layer_error, "max_layer_error",
                  "max_layer_error=" + show(*max_layer_error));
  }
  if (graph.tolerance()) {
    explain_bound(SliceGraph(graph.choices(), graph.limits()), *graph.tolerance(), "tolerance",
                  "tolerance=" + show(*graph.tolerance()));
  }
  const std::string height = limits.describe(best_path(graph, any_path()).highest);
  if (bounds.size() > 1) {
    std::vector<std::string> names;
    std::ranges::transform(bounds, std::back_inserter(names), name_of);
    throw infeasible("no plan gets past {}: {} clash there", height, list_some(names));
  }
  throw infeasible(
      "no plan gets past {}: the cost '{}' forbids every layer there that the limits allow", height,
      graph.cost().info().name);
}

std::vector<std::string> describe_excess(const Plan& plan, const SliceCost& cost) {
  const Limits& limits = plan.limits;
  std::vector<std::string> lines = limits.concessions;
  const Measure& errors = *plan.objective();
  const auto check_first = [&](const CostInfo& info, double error, std::optional<double> bound) {
    if (!bound || error <= with_slack(*bound)) return;
    lines.push_back(
        fmt::format("the fixed first layer exceeds the bound on the {}: it has {}, against {}",
                    title_of(info), info.describe(error), info.describe(*bound)));
  };
  if (limits.first_layer > 0) {
    check_first(errors.info, errors.layers[0], plan.tolerance);
    check_first(errors.info, errors.layers[0], layer_error_bound(limits, errors.info));
    for (const CostBound& bound : cost.bounds()) {
      if (bound.is_default) continue;
      check_first(bound.cost->info(), bound.cost->at(0, limits.first_layer), bound.most);
    }
  }
  if (!plan.tolerance) return lines;

  const auto free = errors.layers.begin() + plan.first_free_layer();
  const auto above = std::count_if(
      free, errors.layers.end(), [&](double error) { return error > with_slack(*plan.tolerance); });
  if (above == 0) return lines;
  const auto worst = std::max_element(free, errors.layers.end());
  lines.push_back(fmt::format("{} of {} layers exceed the tolerance of {}; the worst has {}, at {}",
                              above, plan.layer_count(), errors.info.describe(*plan.tolerance),
                              errors.info.describe(*worst),
                              limits.describe(plan.levels[worst - errors.layers.begin()])));
  return lines;
}

}  // namespace slicegraph
