#include "contour/shadow.hpp"

#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"
#include "geometry/simple_region.hpp"

namespace slicegraph {
namespace {

/// Narrower things come from rounding to the grid.
constexpr double sliver = 4 * grid_step;

Region tidied(const Region& region) { return without_slivers(thinned(region, grid_step), sliver); }

/// The space between two planes.
struct Between {
  Cut bottom;
  Cut top;

  Between(const LayeredMesh& layered, int layer)
      : bottom(layered.cut(layer, 0)), top(layered.cut(layer, 1)) {}

  /// The part of a triangle that lies there, seen from above.
  void clip(const LayeredMesh::Corners& corners, Ring& piece) const {
    piece.clear();
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3& from = corners[i];
      const Vec3& to = corners[(i + 1) % 3];
      if (!bottom.is_over(from.z) && top.is_over(from.z))
        piece.push_back(on_grid({from.x, from.y}));
      const bool rises = from.z < to.z;
      for (const Cut* cut : {rises ? &bottom : &top, rises ? &top : &bottom}) {
        if (cut->is_over(from.z) != cut->is_over(to.z))
          piece.push_back(rises ? cut->crossing(from, to) : cut->crossing(to, from));
      }
    }
  }
};

/// Whether a vertical line stays in the solid, given how many shells it starts in.
bool stays_solid(const LayeredMesh& layered, int layer, const Between& span, const Vec2& point,
                 int shells) {
  constexpr double touching = 1e-4;  // mm: shells this close have no gap between them.
  std::vector<std::pair<double, int>> crossings;
  layered.for_each_triangle(layer, [&](const LayeredMesh::Corners& c) {
    std::array<double, 3> shares{};
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3& a = c[(i + 1) % 3];
      const Vec3& b = c[(i + 2) % 3];
      shares[i] = cross(Vec2{a.x, a.y} - point, Vec2{b.x, b.y} - point);
    }
    const auto [least, most] = std::ranges::minmax(shares);
    if ((least < 0) == (most > 0)) return;
    const double z = (shares[0] * c[0].z + shares[1] * c[1].z + shares[2] * c[2].z) /
                     (shares[0] + shares[1] + shares[2]);
    if (span.bottom.is_over(z) || !span.top.is_over(z)) return;
    crossings.emplace_back(most > 0 ? z + touching : z, most > 0 ? -1 : 1);
  });
  std::ranges::sort(crossings);
  return std::ranges::all_of(crossings,
                             [&](const auto& each) { return (shells += each.second) > 0; });
}

/// Where a line leaves one shell within the layer, but has already entered another.
Region handed_over(const LayeredMesh& layered, int layer, const Between& span, const Region& bottom,
                   const Region& inner) {
  constexpr int probes = 8;
  const Region top = layered.rings(layered.segments(layer, span.top), span.top);
  const Region both = intersect(thinned(bottom, grid_step), thinned(top, grid_step));
  if (area(both) - area(inner) < grid_step * perimeter(inner) / 8) return {};
  Region doubtful = without_slivers(subtract(both, inner), sliver);
  if (doubtful.empty()) return {};

  const auto overlaps = [](const Region& rings) {
    return area(rings) - area(made_simple(rings)) > grid_step * perimeter(rings);
  };
  const EdgeTree at_bottom(bottom);
  const auto is_solid = [&](const Region& island) {
    const Vec2 point = point_inside(island);
    return stays_solid(layered, layer, span, point, at_bottom.winding(point));
  };
  if (!overlaps(bottom) && !overlaps(top) && std::ranges::none_of(islands(doubtful), is_solid))
    return {};
  for (int probe = 0; probe < probes && !doubtful.empty(); ++probe)
    doubtful = intersect(doubtful, layered.section(layer, (probe + 0.5) / probes));
  return doubtful;
}

}  // namespace

Region Shadow::clamped(const Region& region) const {
  if (!is_simple(region)) return made_simple(tidied(unite(intersect(region, outer), inner)));
  // Without loops that wind backwards, the rings side by side are their union.
  Region both = region;
  append(both, inner);
  return made_simple(tidied(intersect(both, outer)));
}

Shadow shadow_of(const LayeredMesh& layered, int layer) {
  if (const Shadows* known = layered.known_shadows()) return known->layers[layer];
  // Going up from the bottom section, faces that look down add solid, and those that look up take
  // it away. Edges that two faces of one kind share cancel, which leaves sections and silhouettes.
  const Between span(layered, layer);
  const std::vector<Segment> section = layered.segments(layer, span.bottom);
  std::vector<Segment> grown = section;
  std::vector<Segment> shrunk = section;
  Ring piece;
  layered.for_each_triangle(layer, [&](const LayeredMesh::Corners& corners) {
    const double upwards = normal_of(corners).z;
    if (upwards == 0) return;
    span.clip(corners, piece);
    for_each_edge(piece, [&](const Vec2& from, const Vec2& to) {
      if (from != to) (upwards < 0 ? grown : shrunk).push_back({to, from});
    });
  });
  const auto rings_of = [&](const std::vector<Segment>& edges) {
    return thinned(layered.rings(without_opposites(edges), span.bottom), grid_step);
  };
  const Region added = rings_of(grown);
  const Region outer = unite(added);
  Shadow shadow{tidied(outer), tidied(unite(rings_of(shrunk)))};
  // A line that passes from shell to shell enters one where there is solid already.
  if (area(added) - area(outer) < grid_step * perimeter(shadow.inner) / 8) return shadow;
  const Region more =
      handed_over(layered, layer, span, layered.rings(section, span.bottom), shadow.inner);
  if (!more.empty()) shadow.inner = tidied(unite(shadow.inner, offset(more, sliver)));
  return shadow;
}

Shadows cast_shadows(const LayeredMesh& layered, const Progress& progress) {
  const int count = layered.plan().layer_count();
  Shadows all{layered.mesh(), layered.plan().heights(), std::vector<Shadow>(count),
              std::vector<Region>(count)};
  for_each_layer(count, progress, [&](int layer) {
    all.layers[layer] = shadow_of(layered, layer);
    all.middles[layer] = layered.section(layer, 0.5);
  });
  if (layered.has_closed_gaps()) all.middles.clear();
  return all;
}

Region level_faces(const LayeredMesh& layered, int layer) {
  const Between span(layered, layer);
  std::vector<Segment> edges;
  Ring piece;
  layered.for_each_triangle(layer, [&](const LayeredMesh::Corners& corners) {
    if (!is_level(corners)) return;
    span.clip(corners, piece);
    if (normal_of(corners).z < 0) std::ranges::reverse(piece);
    for_each_edge(piece, [&](const Vec2& from, const Vec2& to) { edges.push_back({from, to}); });
  });
  return unite(chain(without_opposites(edges)).rings);
}

}  // namespace slicegraph
