// Snap rounding (Hobby, 1999). A pixel of the grid is hot if it holds a corner or a crossing, and
// every edge is bent through the centre of each hot pixel that it passes. That makes no new
// crossing. Only the hot pixels that more than one stretch of a ring passes become nodes.

#include "geometry/snap_rounding.hpp"

#include <tuple>

namespace slicegraph {
namespace {

using Edge = EdgeTree::Edge;
__extension__ using Wide = __int128;

/// Whether an edge passes through a point's pixel: the unit square of all that rounds to it.
bool meets_pixel(const Edge& edge, const Vec2& p) {
  if (p.x < std::min(edge.from.x, edge.to.x) || p.x > std::max(edge.from.x, edge.to.x) ||
      p.y < std::min(edge.from.y, edge.to.y) || p.y > std::max(edge.from.y, edge.to.y))
    return false;
  const Vec2 along = edge.to - edge.from;
  const double twice = 2 * static_cast<double>(exact_turn(edge.from, edge.to, p));
  // Of the square's corners, only the lower left one belongs to it.
  return std::abs(twice) < std::abs(along.x) + std::abs(along.y) || twice == along.x - along.y;
}

/// Rounds `length * part / whole`, exactly, and halves upwards.
double rounded_share(double length, std::int64_t part, std::int64_t whole) {
  const Wide above = Wide{static_cast<std::int64_t>(2 * length)} * part + whole;
  const Wide below = Wide{2} * whole;
  const Wide quotient = above / below;
  return static_cast<double>(static_cast<std::int64_t>(quotient) -
                             (quotient * below > above ? 1 : 0));
}

/// Adds the pixels in which two edges cross, or in which one has an end that the other passes.
void add_hot_pixels(const Edge& e, const Edge& f, std::vector<Vec2>& pixels) {
  const std::int64_t from = exact_turn(f.from, f.to, e.from);
  const std::int64_t to = exact_turn(f.from, f.to, e.to);
  if ((from > 0) != (to > 0) &&
      (exact_turn(e.from, e.to, f.from) > 0) != (exact_turn(e.from, e.to, f.to) > 0)) {
    const auto coordinate = [&](double length) {
      return rounded_share(length, std::abs(from), std::abs(from - to));
    };
    pixels.push_back(e.from + Vec2{coordinate(e.to.x - e.from.x), coordinate(e.to.y - e.from.y)});
  }
  for (const Vec2& end : {e.from, e.to}) {
    if (meets_pixel(f, end)) pixels.push_back(end);
  }
  for (const Vec2& end : {f.from, f.to}) {
    if (meets_pixel(e, end)) pixels.push_back(end);
  }
}

}  // namespace

SnappedRings snap_round(const Region& rings, const EdgeTree& tree) {
  SnappedRings snapped;
  auto& [nodes, passages] = snapped;
  for (const Ring& ring : rings) {
    // All the edges of a triangle are neighbours, which the search for pairs leaves out.
    nodes.insert(nodes.end(), ring.begin(), ring.begin() + (ring.size() == 3 ? 3 : 1));
  }
  std::ignore = tree.any_close_pair([&snapped](const Edge& e, const Edge& f) {
    add_hot_pixels(e, f, snapped.nodes);
    return false;
  });
  std::ranges::sort(nodes, [](const Vec2& p, const Vec2& q) { return lies_before(p, q); });
  nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());

  const std::span<const Edge> edges = tree.edges();
  passages.reserve(2 * nodes.size());
  for (std::uint32_t node = 0; node < nodes.size(); ++node) {
    const Vec2& p = nodes[node];
    tree.for_each_near({p, p}, [&](std::uint32_t edge) {
      if (edges[edge].to != p && meets_pixel(edges[edge], p))
        snapped.passages.push_back({edge, node});
    });
  }
  const auto way_to = [&](const SnappedRings::Passage& passage) {
    const Vec2 way = snapped.nodes[passage.node] - edges[passage.edge].from;
    return std::abs(way.x) + std::abs(way.y);
  };
  std::ranges::sort(passages, [&](const SnappedRings::Passage& p, const SnappedRings::Passage& q) {
    return p.edge != q.edge ? p.edge < q.edge : way_to(p) < way_to(q);
  });
  return snapped;
}

}  // namespace slicegraph
