#pragma once

#include <cstdint>
#include <vector>

#include "geometry/edge_tree.hpp"

namespace slicegraph {

/// Twice the signed area of a triangle whose coordinates are whole numbers. It is exact.
[[nodiscard]] inline std::int64_t exact_turn(const Vec2& a, const Vec2& b, const Vec2& c) {
  const auto whole = [](double value) { return static_cast<std::int64_t>(value); };
  return whole(b.x - a.x) * whole(c.y - a.y) - whole(b.y - a.y) * whole(c.x - a.x);
}

/// By X, and then by Y.
[[nodiscard]] inline bool lies_before(const Vec2& p, const Vec2& q) {
  return p.x < q.x || (p.x == q.x && p.y < q.y);
}

/// Where rings meet. Once each edge is bent through its nodes, no two edges cross: they meet only
/// at nodes, or run together from one node to the next.
struct SnappedRings {
  struct Passage {
    std::uint32_t edge;  ///< It may start at the node, but does not end there.
    std::uint32_t node;
  };

  std::vector<Vec2> nodes;        ///< Sorted by `lies_before`. Each ring's first corner is one.
  std::vector<Passage> passages;  ///< In their order along the rings.
};

/// @pre `tree` is that of the rings, whose coordinates are whole numbers. Each ring has at least
/// three corners, and none twice in a row.
[[nodiscard]] SnappedRings snap_round(const Region& rings, const EdgeTree& tree);

}  // namespace slicegraph
