#include "fdm/island_cuts.hpp"

#include "geometry/clipping.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/interpolate.hpp"
#include "solve/optimal/within_time.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

/// The mean deviation of an upright wall of half-round beads, for each millimetre of thickness.
constexpr double edge_share = 0.09;

double thickness_of(const Plan& plan, int first, int end) {
  return plan.limits.height(plan.levels[end] - plan.levels[first]);
}

/// For each connected part of the slab, its outline in each layer.
std::vector<std::vector<Region>> stacks_of(std::span<const Region> outlines) {
  Region all;
  for (const Region& outline : outlines) append(all, outline);
  const std::vector<Region> parts = islands(all);
  Region rings;
  std::vector<std::size_t> part_of_ring;
  for (std::size_t part = 0; part < parts.size(); ++part) {
    append(rings, parts[part]);
    part_of_ring.resize(rings.size(), part);
  }
  const EdgeTree tree(rings);
  std::vector stacks(parts.size(), std::vector<Region>(outlines.size()));
  for (std::size_t layer = 0; layer < outlines.size() && !parts.empty(); ++layer) {
    for (const Ring& ring : outlines[layer]) {
      const std::uint32_t nearest = tree.edges()[tree.nearest(ring.front()).edge].ring;
      stacks[part_of_ring[nearest]][layer].push_back(ring);
    }
  }
  return stacks;
}

class LayerMerger {
 public:
  LayerMerger(const Plan& plan, int first, std::span<const Region> outlines, const CutTerms& terms)
      : plan_(plan), first_(first), terms_(terms) {
    for (const Region& outline : outlines)
      spare_.push_back(perimeter(outline) - terms.shortest_layer);
  }

  /// The cheapest passes for one island, by a dynamic program over its layers.
  std::vector<Pass> passes_for(const std::vector<Region>& stack) {
    const auto count = static_cast<int>(stack.size());
    std::vector<double> least(count + 1);
    std::vector<int> start_of(count + 1);
    for (int end = 1; end <= count; ++end) {
      least[end] = least[start_of[end] = end - 1];
      for (int start = 0; start + 1 < end; ++start) {
        const double total = least[start] + cost_of_joining(stack, start, end);
        if (total < least[end]) std::tie(least[end], start_of[end]) = std::pair(total, start);
      }
    }
    std::vector<Pass> passes;
    for (int end = count; end > 0; end = start_of[end]) {
      const int start = start_of[end];
      passes.insert(passes.begin(), {stack[(start + end) / 2], first_ + start, first_ + end - 1});
      for (int layer = start; layer + 1 < end; ++layer) spare_[layer] -= perimeter(stack[layer]);
    }
    return passes;
  }

 private:
  /// The error that merging these layers into one pass adds, less the price of the line that it
  /// saves.
  [[nodiscard]] double cost_of_joining(const std::vector<Region>& stack, int start, int end) const {
    // On an even slope, the stairs grow by this share of the volume between the outlines.
    constexpr double stair_share = 0.75;
    if (!terms_.allows(plan_.levels[first_ + start], plan_.levels[first_ + end])) return forbidden;
    const Region& middle = stack[(start + end) / 2];
    const double whole = thickness_of(plan_, first_ + start, first_ + end);
    double cost = 0;
    for (int layer = start; layer < end; ++layer) {
      const Region& own = stack[layer];
      if (own.empty() || own.size() != middle.size()) return forbidden;
      const double thickness = thickness_of(plan_, first_ + layer, first_ + layer + 1);
      cost += edge_share * perimeter(own) * thickness * (whole - thickness);
      if (layer + 1 < end) cost -= terms_.price * std::clamp(spare_[layer], 0.0, perimeter(own));
    }
    for (int layer = start; layer < end && cost < 0; ++layer) {
      const double apart =
          area(stack[layer]) + area(middle) - 2 * area(intersect(stack[layer], middle));
      cost += stair_share * thickness_of(plan_, first_ + layer, first_ + layer + 1) * apart;
    }
    return cost;
  }

  const Plan& plan_;
  int first_;
  const CutTerms& terms_;
  std::vector<double> spare_;  ///< Each layer's mm of perimeter beyond the minimum layer time.
};

}  // namespace

std::optional<CutTerms> terms_for_cuts(const Layers& layers, const Goal& goal,
                                       const FilamentPrinter& printer) {
  constexpr double more_time = 0.1;
  const Plan& plan = layers.plan;
  const Limits& limits = plan.limits;
  const CostPtr& cost = goal.cost;
  const bool lacks_edges = cost->info().quantity == CostInfo::Quantity::volume_error;
  const bool is_volume =
      lacks_edges || cost->info().quantity == CostInfo::Quantity::built_volume_error;
  const bool must_change_slowly =
      limits.max_change && !limits.is_soft(Constraint::Kind::max_change);
  if (plan.kind != Plan::Kind::within_time || !is_volume || must_change_slowly || goal.quality ||
      !goal.clock)
    return std::nullopt;

  Polyline outline;
  for (int layer = 0; layer < plan.layer_count(); ++layer)
    outline.emplace_back((plan.z(layer) + plan.z(layer + 1)) / 2, perimeter(layers.regions[layer]));
  const auto error_of = [&](const Plan& tried) {
    double error = measure(tried.levels, cost->unbounded()).total;
    for (int layer = 0; layer < tried.layer_count() && lacks_edges; ++layer) {
      const double thickness = thickness_of(tried, layer, layer + 1);
      error +=
          edge_share * interpolate(outline, tried.z(layer) + thickness / 2) * thickness * thickness;
    }
    return error;
  };
  const SliceGraph bounded(cost, limits);
  const SliceGraph graph = plan.tolerance ? bounded.within(*plan.tolerance) : bounded;
  const double seconds = goal.clock->time_of(plan.levels).total;
  double gain = 0;
  try {
    gain = error_of(plan) - error_of(within_time(graph, *goal.clock, (1 + more_time) * seconds));
  } catch (const Infeasible&) {
    // The plan has been allowed to exceed its tolerance, and islands must not add to that.
  }
  if (gain <= 0) return std::nullopt;
  const double speed = std::min(printer.speeds.outer_perimeter, printer.speeds.perimeter);
  return CutTerms{gain / (more_time * seconds) / speed, printer.min_layer_time * speed,
                  [graph](int start, int end) { return graph.error(start, end) != forbidden; }};
}

std::vector<std::vector<Pass>> cut_islands(const std::vector<Region>& outlines, const Plan& plan,
                                           int first, int end, const CutTerms* terms) {
  const std::span slab(outlines.data() + first, end - first);
  std::vector<std::vector<Pass>> result(1);
  for (int layer = first; layer < end; ++layer)
    result[0].push_back({outlines[layer], layer, layer});
  if (terms == nullptr || slab.size() < 2 || slab.front().size() < 2) return result;

  const std::vector<std::vector<Region>> stacks = stacks_of(slab);
  if (stacks.size() < 2) return result;
  for (Pass& pass : result[0]) pass.outline.clear();
  LayerMerger merger(plan, first, slab, *terms);
  for (const std::vector<Region>& stack : stacks) {
    std::vector<Pass> passes = merger.passes_for(stack);
    if (passes.size() < slab.size()) {
      result.push_back(std::move(passes));
      continue;
    }
    for (std::size_t i = 0; i < slab.size(); ++i) append(result[0][i].outline, stack[i]);
  }
  return result;
}

}  // namespace slicegraph
