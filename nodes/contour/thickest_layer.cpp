#include "contour/thickest_layer.hpp"

#include <map>
#include <numeric>

#include "contour/distance_error.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/facets.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

Plan uniform_plan(const Limits& limits, int thickness) {
  Plan plan{limits, {0}, "uniform"};
  if (limits.first_layer > 0) plan.levels.push_back(limits.first_layer);
  while (plan.levels.back() < *limits.top) plan.levels.push_back(plan.levels.back() + thickness);
  return plan;
}

}  // namespace

ThickestLayer thickest_layer(const Mesh& mesh, const Limits& limits,
                             const ContourRuleFunction& rule, double max_gap, double tolerance,
                             Statistic statistic, const Progress& progress) {
  // The error grows with the thickness only on the whole, so near misses are looked beyond.
  constexpr double near_miss = 1.25;
  constexpr std::size_t most_near_misses = 8;

  // Layers of one thickness cannot also hold heights.
  Limits open = fitted_to(mesh, limits);
  open.top_rule = TopRule::cover;
  std::erase_if(open.pins, [](const Pin& pin) { return pin.kind == Pin::Kind::level_face; });
  if (!open.pins.empty() || !open.ranges.empty())
    throw BadInput("the thickest uniform layer cannot be combined with pins or ranges");

  std::map<int, double> known;
  const auto error_of = [&](int thickness) {
    if (known.contains(thickness)) return known[thickness];
    const Plan plan = uniform_plan(open, thickness);
    const LayeredMesh layered(mesh, plan, max_gap);
    std::vector<double> errors(plan.layer_count());
    for_each_layer(plan.layer_count(), progress, [&](int layer) {
      errors[layer] = DistanceError(shadow_of(layered, layer))
                          .of(visible_contour(layered, layer, rule(layered, layer)));
    });
    if (plan.layer_count() > 1)
      errors.erase(errors.begin(), errors.begin() + plan.first_free_layer());
    return known[thickness] = statistic == Statistic::worst
                                  ? std::ranges::max(errors)
                                  : std::accumulate(errors.begin(), errors.end(), 0.0) /
                                        static_cast<double>(errors.size());
  };
  const auto meets = [&](int thickness) { return error_of(thickness) <= with_slack(tolerance); };

  const std::vector<int>& allowed = open.thicknesses;
  auto next = std::ranges::partition_point(allowed, meets);
  int best = next == allowed.begin() ? 0 : *(next - 1);
  for (std::size_t misses = 0; next != allowed.end() && misses <= most_near_misses; ++next) {
    if (meets(*next)) {
      best = *next;
    } else if (++misses > 1 && error_of(*next) > near_miss * tolerance) {
      break;
    }
  }
  if (best == 0) {
    const auto least =
        std::ranges::min_element(known, {}, [](const auto& each) { return each.second; });
    throw infeasible(
        "no uniform layer of {} keeps the {} distance error within {} mm; layers of {} reach {} mm",
        open.describe_thicknesses(), statistic == Statistic::worst ? "worst" : "mean",
        show(tolerance), open.describe(least->first), show_rounded_up(least->second));
  }
  return {uniform_plan(open, best), known[best]};
}

}  // namespace slicegraph
