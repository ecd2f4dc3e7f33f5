#include "fdm/infill.hpp"

#include "fdm/hatch.hpp"
#include "fdm/nozzle.hpp"
#include "geometry/clipping.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

double diagonal(std::size_t turn) { return turn % 2 == 0 ? 45 : 135; }

void add(std::vector<Toolpath>& paths, std::vector<Toolpath> more) {
  std::ranges::move(more, std::back_inserter(paths));
}

/// The parts of `inside` that `support` lacks and that are more than slivers, grown by `margin`.
Region lacking(const Region& inside, const Region& support, double sliver, double margin) {
  const Region bare = without_slivers(subtract(inside, support), sliver / 2);
  const Region core = offset(bare, -sliver / 2, Corners::sharp);
  return intersect(offset(core, sliver / 2 + margin, Corners::sharp), inside);
}

/// Solid infill, with its width adjusted so that it has the island's volume.
std::vector<Toolpath> fill(const Region& island, double degrees, Role role, double thickness,
                           double width) {
  constexpr double leeway = 1.15;
  std::vector<Toolpath> paths = hatch(island, {degrees, width, width, width / 4}, role, thickness);
  double laid = 0;
  for (const Toolpath& path : paths) {
    for (std::size_t i = 1; i < path.points.size(); ++i)
      laid += path.points[i].width * length(path.points[i].at - path.points[i - 1].at);
  }
  const double factor = std::clamp(area(island) / std::max(laid, 1e-9), 1 / leeway, leeway);
  for (Toolpath& path : paths) {
    for (Toolpath::Point& point : path.points) point.width *= factor;
  }
  return paths;
}

/// The bridging angle: that at which lines are anchored at both ends, and of those the one with the
/// shortest spans.
double bridge_direction(const Region& island, const EdgeTree& below, double width) {
  constexpr double longest_held_by_wall = 4;  // In widths.
  const auto is_held = [&](const Vec2& end) {
    return below.contains(end) || (!below.edges().empty() &&
                                   below.nearest(end).distance < longest_held_by_wall * width / 2);
  };
  double best = 0;
  double least = Rect::far;
  for (int degrees = 0; degrees < 180; degrees += 5) {
    double sag = 0;
    double total = 0;
    for (const Toolpath& path : hatch(island, {1.0 * degrees, 2 * width, width}, Role::bridge, 0)) {
      for (std::size_t i = 0; i < path.points.size(); i += 2) {
        const double span = length(path.points[i + 1].at - path.points[i].at);
        const bool held = is_held(path.points[i].at) && is_held(path.points[i + 1].at);
        sag += span * (held ? span : 1000);
        total += span;
      }
    }
    if (total > 0 && sag / total < least) std::tie(least, best) = std::pair(sag / total, degrees);
  }
  return best;
}

}  // namespace

std::vector<int> infill_groups(const Plan& plan, const std::vector<int>& slabs,
                               const PathSettings& settings) {
  std::vector<bool> is_slab_edge(plan.levels.size());
  for (std::size_t slab = 1; slab < slabs.size(); ++slab) {
    if (slabs[slab] - slabs[slab - 1] > 1)
      is_slab_edge[slabs[slab - 1]] = is_slab_edge[slabs[slab]] = true;
  }
  std::vector<int> groups{0};
  for (int layer = 1, first = 0; layer < plan.layer_count(); ++layer) {
    const double together = plan.limits.height(plan.levels[layer + 1] - plan.levels[first]);
    const bool joins = layer > 1 && !is_slab_edge[layer] && settings.infill < 1 &&
                       together <= with_slack(settings.thickest_infill);
    groups.push_back(groups.back() + (joins ? 0 : 1));
    if (!joins) first = layer;
  }
  return groups;
}

Region add_solid_infill(Region inside, const Surroundings& around, double thickness,
                        const PathSettings& settings, std::vector<Toolpath>& paths) {
  const double width = settings.line_width;
  const bool is_all_solid = settings.infill >= 1;
  Region solid =
      is_all_solid ? inside : lacking(inside, around.deep, width / 2, shell_margin(settings));
  if (solid.empty()) return inside;

  if (around.below != nullptr) {
    if (const Region bridges = lacking(inside, *around.below, width, bridge_anchor);
        !bridges.empty()) {
      const EdgeTree below(*around.below);
      for (const Region& island : islands(bridges)) {
        const double degrees = bridge_direction(island, below, width);
        for (Toolpath& strand : fill(island, degrees, Role::bridge, thickness, width))
          paths.push_back(as_full_strand(std::move(strand), settings.nozzle));
      }
      solid = subtract(solid, bridges);
      inside = subtract(inside, bridges);
    }
  }
  const Region top = lacking(solid, around.above, width, 2 * width);
  for (const auto& [region, role] :
       {std::pair(subtract(solid, top), Role::solid_infill), std::pair(top, Role::top_infill)}) {
    for (const Region& island : islands(without_slivers(region, width / 20)))
      add(paths, fill(island, diagonal(around.group_below + 1), role, thickness, width));
  }
  return is_all_solid ? Region() : without_slivers(subtract(inside, solid), width / 4);
}

void add_sparse_infill(const std::vector<Region>& sparse, const Plan& plan,
                       const std::vector<int>& groups, const PathSettings& settings,
                       std::vector<std::vector<Toolpath>>& paths) {
  if (settings.infill <= 0) return;
  const auto thickness = [&](int first, int end) {
    return plan.limits.height(plan.levels[end] - plan.levels[first]);
  };

  const double width = settings.line_width;
  parallel_for(groups.back() + 1, [&](std::size_t group) {
    const Hatching hatching{diagonal(group), width / settings.infill, width, 2 * width};
    const auto start_of = [&](std::size_t number) {
      return static_cast<int>(std::ranges::lower_bound(groups, static_cast<int>(number)) -
                              groups.begin());
    };
    const int first = start_of(group);
    const int end = start_of(group + 1);
    Region common = sparse[first];
    for (int layer = first + 1; layer < end; ++layer) common = intersect(common, sparse[layer]);
    add(paths[end - 1], hatch(common, hatching, Role::sparse_infill, thickness(first, end)));
    for (int layer = first; layer < end && end - first > 1; ++layer) {
      add(paths[layer], hatch(subtract(sparse[layer], common), hatching, Role::sparse_infill,
                              thickness(layer, layer + 1)));
    }
  });
}

}  // namespace slicegraph
