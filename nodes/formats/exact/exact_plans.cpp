#include "exact/exact_plans.hpp"

#include <map>

#include "exact/exact_section.hpp"
#include "solve/baselines/greedy.hpp"
#include "solve/graph/explain.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Kind = PeakFeature::Kind;

constexpr std::size_t most_listed = 5;  ///< In a warning. The report has them all.
constexpr std::array kind_names{"extreme points", "corners", "level edges", "level faces"};

/// One for each level within the part: the most important kind there, with the size of all of that
/// kind.
std::vector<PeakFeature> merged(const std::vector<PeakFeature>& features, const Limits& limits,
                                Kind least) {
  std::vector<PeakFeature> result;
  for (const PeakFeature& feature : features) {
    const int level = limits.level(feature.z);
    if (feature.kind < least || level <= 0 || level > *limits.top ||
        (level == *limits.top && limits.top_rule == TopRule::exact)) {
      continue;
    }
    if (result.empty() || limits.level(result.back().z) != level) {
      result.push_back(feature);
    } else if (feature.kind > result.back().kind) {
      result.back() = feature;
    } else if (feature.kind == result.back().kind) {
      result.back().size += feature.size;
    }
  }
  return result;
}

}  // namespace

Limits pin_peak_features(const PlacedSolid& solid, const SliceGraph& graph, Kind least,
                         Strength source, std::vector<std::string>& warnings) {
  const Limits& limits = graph.limits();
  std::vector<PeakFeature> candidates = merged(solid.features, limits, least);
  if (candidates.empty()) return limits;
  std::ranges::stable_sort(candidates, std::greater(),
                           [](const PeakFeature& each) { return std::pair(each.kind, each.size); });
  Completions completions(graph.within(solid.faces.tolerance));
  // If no plan holds the tolerance, the solver says so.
  if (!completions.has_plan()) completions = Completions(graph);
  if (!completions.has_plan()) return limits;

  std::map<Kind, std::map<int, std::string>, std::greater<>> dropped;
  std::vector<Constraint> wanted;
  for (const PeakFeature& candidate : candidates) {
    const bool is_face = candidate.kind == Kind::level_face;
    const Pin pin{limits.level(candidate.z),
                  is_face ? Pin::Kind::level_face : Pin::Kind::sharp_change};
    wanted.push_back({.source = source, .pin = pin, .area = is_face ? candidate.size : 0});
    if (!completions.try_pin(pin))
      dropped[candidate.kind][pin.level] = show(limits.height(pin.level));
  }
  for (const auto& [kind, by_level] : dropped) {
    std::vector<std::string> heights;
    for (const auto& entry : by_level) heights.push_back(entry.second);
    warnings.push_back(fmt::format(
        "the {} at {} mm fall inside layers, and will print slightly too high or low: no layers "
        "fit between them and boundaries that matter more. A smaller min_layer may make room",
        kind_names.at(static_cast<std::size_t>(kind)),
        heights.size() > most_listed ? list_some(heights) : join(heights, ", ")));
  }
  Limits pinned = completions.graph().limits();
  for (const Constraint& boundary : wanted) pinned.add(boundary);
  return pinned;
}

double thickness_at(double nz, double curvature, double tolerance) {
  // Under an overhang the way up leads into the solid, so a bulge acts as a hollow.
  const double bend = nz < 0 ? -curvature : curvature;
  for (const double side : {1, -1}) {
    // The distance f after d meets (1 + k f)² = 1 + 2 k d |n_z| + (k d)².
    const double twice = 2 * side * tolerance + bend * tolerance * tolerance;
    const double square = nz * nz + bend * twice;
    if (square < 0) continue;  // The circle turns back before it is that far; try its other side.
    const double thickness = twice / (std::abs(nz) + side * std::sqrt(square));
    if (thickness > 0) return thickness;
  }
  return forbidden;
}

Plan stepwise(const PlacedSolid& solid, const SliceGraph& graph, const Progress& progress) {
  const Limits& limits = graph.limits();
  int sampled_level = -1;
  double allowed = 0;
  const auto sample_above = [&](int level) {
    progress(static_cast<double>(level) / graph.top());
    // Above any feature that has been rounded onto the boundary.
    for (const double steps : {0.51, 0.75, 1.0}) {
      const auto samples = sample_contour(solid, limits.height(level) + steps * limits.z_step);
      if (!samples) continue;
      double least = forbidden;
      for (const auto& [nz, curvature, tolerance] : *samples)
        least = std::min(least, thickness_at(nz, curvature, tolerance));
      return least;
    }
    throw infeasible("the exact section at {} fails; method=optimal needs none",
                     limits.describe(level));
  };
  const auto thin_enough = [&](int start, int thickness, double /*error*/) {
    if (start != sampled_level) allowed = sample_above(sampled_level = start);
    return limits.height(thickness) <= with_slack(allowed);
  };
  Plan plan = graph.plan({walk_up(Completions(graph), thin_enough)}, "stepwise");
  plan.tolerance = solid.faces.tolerance;
  return plan;
}

}  // namespace slicegraph
