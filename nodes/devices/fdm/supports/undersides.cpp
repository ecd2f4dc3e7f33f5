#include "fdm/supports/undersides.hpp"

#include <bit>
#include <numbers>

#include "fdm/hatch.hpp"
#include "fdm/walls.hpp"
#include "geometry/clipping.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/groups.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// In line widths: how far a ledge may reach beyond the slope of `max_overhang`, and only droop.
constexpr double longest_ledge = 3;

/// A connected part of a layer that leans out too far.
struct SteepPatch {
  int layer = 0;
  Region region;
  double excess = 0;  ///< By how much, at most. It is endless for an island.
  bool is_bridge = false;
  std::vector<std::uint32_t> rests_on;  ///< Patches of the layer below.
};

double allowed_step(const OutlineStack& part, int layer, const PathSettings& settings) {
  const double rise = (part.z[layer + 1] - part.z[layer - 1]) / 2;
  return rise * std::tan(settings.max_overhang * std::numbers::pi / 180) + stack_tolerance;
}

bool is_in_an_area(const Vec2& point, const OutlineStack& part, const SupportSettings& supports) {
  const Motion& motion = part.from_corner;
  const Vec2 own{dot(point - motion.shift, motion.x_axis),
                 cross(motion.x_axis, point - motion.shift)};
  return supports.areas.empty() || std::ranges::any_of(supports.areas, [&](const Rect& each) {
           return each.meets({own, own});
         });
}

std::vector<SteepPatch> steep_patches(const OutlineStack& part, int layer,
                                      const PathSettings& settings) {
  const double allowed = allowed_step(part, layer, settings);
  const Region& below = part.outlines[layer - 1];
  const double width = settings.line_width;
  const Region steep = subtract(part.outlines[layer], grown(below, allowed));
  const EdgeTree tree(below);
  std::vector<SteepPatch> patches;
  for (Region& region : islands(without_slivers(steep, stack_tolerance / 4))) {
    if (!is_in_an_area(point_inside(region), part, settings.supports)) continue;
    double nearest = Rect::far;
    double farthest = below.empty() ? Rect::far : tree.nearest(point_inside(region)).distance;
    for (const Ring& ring : below.empty() ? Region() : region) {
      for (const Vec2& corner : ring) {
        const double distance = tree.nearest(corner).distance;
        nearest = std::min(nearest, distance);
        farthest = std::max(farthest, distance);
      }
    }
    // A sharp offset reaches farther at a corner. A speck beside a wall is soon part of it.
    const bool is_island = nearest > 2 * allowed && area(region) > width * width;
    patches.push_back({layer, std::move(region), is_island ? Rect::far : farthest - allowed});
  }
  return patches;
}

bool comes_within(const Region& a, const Region& b, double distance) {
  Rect box = bounds(a);
  box = {box.min - Vec2{distance, distance}, box.max + Vec2{distance, distance}};
  if (!box.meets(bounds(b))) return false;
  const auto has_corner_near = [&](const Region& corners, const EdgeTree& tree) {
    return std::ranges::any_of(corners, [&](const Ring& ring) {
      return std::ranges::any_of(
          ring, [&](const Vec2& p) { return tree.nearest(p).distance <= distance; });
    });
  };
  return has_corner_near(a, EdgeTree(b)) || has_corner_near(b, EdgeTree(a));
}

double degrees_of_longest_edge(const Region& region) {
  Vec2 longest;
  for_each_edge(region, [&](const Vec2& from, const Vec2& to) {
    if (length(to - from) > length(longest)) longest = to - from;
  });
  return std::atan2(longest.y, longest.x) * 180 / std::numbers::pi;
}

/// Whether, in some direction, every line across the patch lands on the layer below at both ends.
/// Lines along its inner edge need not.
bool is_bridge(const SteepPatch& patch, const OutlineStack& part, const PathSettings& settings) {
  if (patch.excess == Rect::far) return false;
  const EdgeTree below(part.outlines[patch.layer - 1]);
  const double width = settings.line_width;
  const double allowed = allowed_step(part, patch.layer, settings);
  const double harmless = allowed + std::min(patch.excess / 2, longest_ledge * width);
  const auto lands = [&](const Vec2& end, const Vec2& onwards) {
    return below.contains(end + (allowed + width / 2) * onwards) ||
           below.contains(end + (3 * allowed + 2 * width) * onwards);
  };
  const auto spans = [&](double degrees) {
    const Hatching hatching{degrees, std::clamp(patch.excess / 3, width / 8, 2 * width), width};
    bool has_span = false;
    for (const Toolpath& path : hatch(patch.region, hatching, Role::bridge, 0)) {
      for (std::size_t i = 0; i < path.points.size(); i += 2) {
        const Vec2 from = path.points[i].at;
        const Vec2 to = path.points[i + 1].at;
        const double span = length(to - from);
        if (span <= settings.supports.max_bridge && lands(to, 1 / span * (to - from)) &&
            lands(from, 1 / span * (from - to))) {
          has_span = true;
        } else if (std::ranges::any_of(
                       std::array{from, midpoint(from, to), to},
                       [&](const Vec2& p) { return below.nearest(p).distance > harmless; })) {
          return false;
        }
      }
    }
    return has_span;
  };
  bool is_found = spans(degrees_of_longest_edge(patch.region));
  for (int degrees = 0; degrees < 180 && !is_found; degrees += 10) is_found = spans(degrees);
  return is_found;
}

/// How far a patch lies beyond the slope of `max_overhang`, from any of so many layers below it.
double reach_of(const SteepPatch& patch, int layers, const OutlineStack& part,
                const PathSettings& settings) {
  double reach = patch.excess;
  double allowed = 0;
  for (int depth = 1; depth <= layers; ++depth) {
    allowed += allowed_step(part, patch.layer + 1 - depth, settings);
    const Region& base = part.outlines[patch.layer - depth];
    if (depth == 1 || base.empty() || !(depth == layers || std::has_single_bit<unsigned>(depth)))
      continue;
    const EdgeTree tree(base);
    for (const Vec2& corner : patch.region.front()) {
      if (!tree.contains(corner)) reach = std::max(reach, tree.nearest(corner).distance - allowed);
    }
  }
  return reach;
}

/// Which patches belong to a chain that reaches out too far. A bridge ends a chain.
std::vector<bool> in_long_chains(const std::vector<SteepPatch>& patches, const OutlineStack& part,
                                 const PathSettings& settings) {
  const double most = longest_ledge * settings.line_width;
  Groups chains(patches.size());
  // The sum along a chain is only a bound: that of a sloping eave moves along its wall.
  std::vector<double> sums(patches.size());
  std::vector<int> lengths(patches.size(), 1);
  for (std::uint32_t i = 0; i < patches.size(); ++i) {
    if (patches[i].is_bridge) continue;
    for (const std::uint32_t below : patches[i].rests_on) {
      if (patches[below].is_bridge) continue;
      chains.join(i, below);
      sums[i] = std::max(sums[i], sums[below]);
      lengths[i] = std::max(lengths[i], lengths[below] + 1);
    }
    sums[i] += patches[i].excess;
  }
  std::vector<bool> is_long(patches.size());
  for (std::uint32_t i = 0; i < patches.size(); ++i) {
    if (sums[i] > most && !is_long[chains.of(i)] &&
        reach_of(patches[i], lengths[i], part, settings) > most)
      is_long[chains.of(i)] = true;
  }
  for (std::uint32_t i = 0; i < patches.size(); ++i) is_long[i] = is_long[chains.of(i)];
  return is_long;
}

std::vector<bool> would_fail(std::vector<SteepPatch>& patches, const OutlineStack& part,
                             const PathSettings& settings) {
  parallel_for(patches.size(), [&](std::size_t i) {
    const int layer = patches[i].layer;
    const double distance = 2 * allowed_step(part, layer, settings);
    for (std::size_t j = i; j-- > 0 && patches[j].layer >= layer - 1;) {
      if (patches[j].layer < layer && comes_within(patches[i].region, patches[j].region, distance))
        patches[i].rests_on.push_back(j);
    }
  });
  // Looking for bridges is slow, and most chains are short even without them.
  const std::vector<bool> is_suspect = in_long_chains(patches, part, settings);
  parallel_for(patches.size(), [&](std::size_t i) {
    patches[i].is_bridge = is_suspect[i] && is_bridge(patches[i], part, settings);
  });
  return in_long_chains(patches, part, settings);
}

}  // namespace

std::vector<Region> undersides_to_hold(const OutlineStack& part, const PathSettings& settings) {
  const std::size_t count = part.z.size() - 1;
  std::vector<std::vector<SteepPatch>> by_layer(count);
  parallel_for(count, [&](std::size_t index) {
    const auto layer = static_cast<int>(index);
    if (layer > 0 && part.steps[layer].outwards > allowed_step(part, layer, settings))
      by_layer[layer] = steep_patches(part, layer, settings);
  });
  std::vector<SteepPatch> patches;
  for (std::vector<SteepPatch>& some : by_layer)
    std::ranges::move(some, std::back_inserter(patches));
  const std::vector<bool> is_held = settings.supports.where == SupportSettings::Where::everywhere
                                        ? std::vector<bool>(patches.size(), true)
                                        : would_fail(patches, part, settings);
  std::vector<Region> undersides(count);
  for (std::size_t i = 0; i < patches.size(); ++i) {
    if (is_held[i]) append(undersides[patches[i].layer], patches[i].region);
  }
  parallel_for(count, [&](std::size_t layer) {
    if (undersides[layer].empty()) return;
    const double margin = underside_margin(settings);
    undersides[layer] = thinned(offset(undersides[layer], margin), margin / 12);
  });
  return undersides;
}

}  // namespace slicegraph
