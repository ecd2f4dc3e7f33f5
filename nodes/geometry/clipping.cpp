#include "geometry/clipping.hpp"

#include <map>

#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// The shares of the way from `a` to `b` at which it meets an edge, with 0 and 1, ascending.
std::vector<double> crossings(const EdgeTree& tree, const Vec2& a, const Vec2& b) {
  std::vector<double> shares{0, 1};
  tree.for_each_near(bounds(Ring{a, b}), [&](std::uint32_t index) {
    const EdgeTree::Edge& edge = tree.edges()[index];
    const double start = cross(b - a, edge.from - a);
    const double end = cross(b - a, edge.to - a);
    if (start * end > 0 || start == end) return;
    const double share = cross(edge.from - a, edge.to - edge.from) / (end - start);
    if (share > 0 && share < 1) shares.push_back(share);
  });
  std::ranges::sort(shares);
  return shares;
}

/// The smallest outline around a hole. No larger one can touch it: that would make them one ring.
std::uint32_t outline_around(std::uint32_t hole, const Vec2& corner, const EdgeTree& tree,
                             const std::vector<double>& areas) {
  std::map<std::pair<double, std::uint32_t>, bool> is_around;
  tree.for_each_near({corner, {Rect::far, corner.y}}, [&](std::uint32_t index) {
    const EdgeTree::Edge& edge = tree.edges()[index];
    const bool rises = edge.from.y <= corner.y;
    if (areas[edge.ring] > -areas[hole] && rises != (edge.to.y <= corner.y) &&
        (cross(edge.to - edge.from, corner - edge.from) > 0) == rises)
      is_around[{areas[edge.ring], edge.ring}] ^= true;
  });
  const auto smallest =
      std::ranges::find_if(is_around, [](const auto& entry) { return entry.second; });
  return smallest == is_around.end() ? hole : smallest->first.second;
}

}  // namespace

std::vector<Region> islands(const Region& region) {
  if (region.size() == 1 && area(region[0]) > 0) return {region};
  const Region rings = unite(region);
  std::vector<double> areas;
  std::vector<Region> result(rings.size());
  for (std::uint32_t i = 0; i < rings.size(); ++i) {
    if (areas.emplace_back(area(rings[i])) > 0) result[i] = {rings[i]};
  }
  const EdgeTree tree(rings);
  for (std::uint32_t i = 0; i < rings.size(); ++i) {
    if (areas[i] >= 0) continue;
    Region& island = result[outline_around(i, rings[i].front(), tree, areas)];
    if (!island.empty()) island.push_back(rings[i]);
  }
  std::erase(result, Region());
  return result;
}

std::vector<Path> paths_within(const std::vector<Path>& paths, const Region& region) {
  if (region.empty()) return {};
  const EdgeTree tree(region);
  std::vector<Path> pieces;
  for (const Path& path : paths) {
    bool goes_on = false;
    for (std::size_t i = 1; i < path.size(); ++i) {
      const auto at = [&](double share) { return path[i - 1] + share * (path[i] - path[i - 1]); };
      const std::vector<double> shares = crossings(tree, path[i - 1], path[i]);
      for (std::size_t j = 1; j < shares.size(); ++j) {
        const Vec2 start = on_grid(at(shares[j - 1]));
        const Vec2 end = on_grid(at(shares[j]));
        if (start == end) continue;
        const bool is_inside = tree.contains(midpoint(start, end));
        if (is_inside && !goes_on) pieces.push_back({start});
        if (is_inside) pieces.back().push_back(end);
        goes_on = is_inside;
      }
    }
  }
  return pieces;
}

}  // namespace slicegraph
