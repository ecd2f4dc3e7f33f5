#include "fdm/infill.hpp"

#include "fdm/anchored_area.hpp"
#include "fdm/hatch.hpp"
#include "fdm/nozzle.hpp"
#include "fdm/walls.hpp"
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

/// The part of `inside` that belongs to a shell, with a margin.
Region shell_within(const Region& inside, const Surroundings& around,
                    const PathSettings& settings) {
  const double sliver = settings.line_width / 2;
  Region middles = grown(without_slivers(subtract(inside, around.deep), sliver / 2), -sliver / 2);
  append(middles, around.ledges);
  if (middles.empty()) return {};
  // It must reach past the walls that stand on it.
  const double width = settings.line_width;
  const double margin = sliver / 2 + (std::max(1, settings.perimeters) + 0.25) * width;
  constexpr double widest_spacing = 10;  // mm: beyond it, there is too little infill to rest on.
  const bool has_rows = settings.infill * widest_spacing >= width;
  const Hatching below{diagonal(around.group_below),
                       has_rows ? width / settings.infill : bridge_anchor, width};
  return intersect(inside, anchored_area(middles, margin, below));
}

/// Sparse lines would be few in such an island, or miss it.
Region small_islands(const Region& sparse, const PathSettings& settings) {
  constexpr double largest = 10;  // mm²
  if (settings.infill <= 0) return {};
  const double spacing = settings.line_width / settings.infill;
  const auto is_small = [&](const Ring& ring) {
    return area(ring) > 0 && area(ring) < std::min(largest, 2 * spacing * spacing);
  };
  if (std::ranges::none_of(sparse, is_small)) return {};
  Region small;
  for (const Region& island : islands(sparse)) {
    if (is_small(island.front())) append(small, island);
  }
  return small;
}

/// For an island that straight lines do not suit: loops, and a line or a dab in their middle.
std::vector<Toolpath> concentric(const Region& island, Role role, double thickness,
                                 PathSettings settings) {
  settings.perimeters = std::numeric_limits<int>::max();
  Walls walls = walls_of(island, thickness, settings, 1);
  std::vector<Toolpath> paths = std::move(walls.thin);
  for (std::vector<Toolpath>& loops : walls.perimeters) add(paths, std::move(loops));
  const double width = settings.line_width;
  if (paths.empty() && area(island) > width * width / 4 &&
      area(island) > width * perimeter(island) / 10)
    paths.push_back(dab_on(island, thickness));
  for (Toolpath& path : paths) path.role = role;
  return paths;
}

double area_of(const std::vector<Toolpath>& paths) {
  double laid = 0;
  for (const Toolpath& path : paths) {
    for (std::size_t i = 1; i < path.points.size(); ++i)
      laid += path.points[i].width * length(path.points[i].at - path.points[i - 1].at);
  }
  return laid;
}

/// Solid infill, with its width adjusted so that it has the island's volume.
std::vector<Toolpath> fill(const Region& island, double degrees, Role role, double thickness,
                           const PathSettings& settings) {
  constexpr double leeway = 1.15;
  const double width = settings.line_width;
  const double whole = area(island);
  std::vector<Toolpath> paths = hatch(island, {degrees, width, width, width / 4}, role, thickness);
  const double laid = area_of(paths);
  const bool is_far_off = laid * leeway < whole || laid > whole * leeway;
  // Over sparse infill, loops would stand on nothing.
  if (role != Role::bridge && is_far_off && (settings.infill >= 1 || paths.empty())) {
    std::vector<Toolpath> loops = concentric(island, role, thickness, settings);
    if (std::abs(area_of(loops) - whole) < std::abs(laid - whole)) paths = std::move(loops);
  }
  const double factor = std::clamp(whole / std::max(area_of(paths), 1e-9), 1 / leeway, leeway);
  for (Toolpath& path : paths) {
    for (Toolpath::Point& point : path.points) point.width *= factor;
  }
  return paths;
}

/// The bridging angle: that at which lines are anchored at both ends, and of those the one with the
/// shortest spans.
double bridge_direction(const Region& island, const EdgeTree& below, double width) {
  // A line that only runs beside the layer below is not held by it.
  const auto is_held = [&](const Vec2& end, const Vec2& start) {
    return below.contains(end) ||
           below.contains(end + 2 * width / length(end - start) * (end - start));
  };
  double best = 0;
  double least = Rect::far;
  for (int degrees = 0; degrees < 180; degrees += 5) {
    double sag = 0;
    double total = 0;
    for (const Toolpath& path : hatch(island, {1.0 * degrees, 2 * width, width}, Role::bridge, 0)) {
      for (std::size_t i = 0; i < path.points.size(); i += 2) {
        const double span = length(path.points[i + 1].at - path.points[i].at);
        const bool held = is_held(path.points[i].at, path.points[i + 1].at) &&
                          is_held(path.points[i + 1].at, path.points[i].at);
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
  Region solid = is_all_solid ? inside : shell_within(inside, around, settings);
  if (const Region small = is_all_solid ? Region() : small_islands(inside, settings);
      !small.empty())
    solid = unite(solid, small);
  if (solid.empty()) return inside;

  if (around.below != nullptr) {
    // Beyond the walls below, a bridge would end over sparse infill.
    const double anchor = is_all_solid ? bridge_anchor
                                       : std::clamp(settings.perimeters * width, 2 * width,
                                                    std::max(2 * width, bridge_anchor));
    if (const Region bridges = lacking(inside, *around.below, width, anchor); !bridges.empty()) {
      const EdgeTree below(*around.below);
      for (const Region& island : islands(bridges)) {
        const double degrees = bridge_direction(island, below, width);
        for (Toolpath& strand : fill(island, degrees, Role::bridge, thickness, settings))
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
      add(paths, fill(island, diagonal(around.group_below + 1), role, thickness, settings));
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
