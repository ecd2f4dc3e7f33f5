#include "contour/trace_mask.hpp"

#include <optional>

#include "geometry/chains.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"
#include "geometry/raster.hpp"
#include "geometry/simple_region.hpp"

namespace slicegraph {
namespace {

/// Where a ring must pass: between the centre of a built pixel and that of an empty neighbour.
struct Gate {
  Vec2 inside;
  Vec2 outwards;  ///< To the other centre.
  double share = 0.5;
  std::optional<std::uint32_t> guide_edge;  ///< That passes here too.

  [[nodiscard]] Vec2 point() const { return inside + share * outwards; }
};

/// The rings along the sides of the built pixels, in pixels from the grid's corner.
Region staircases(const Mask& mask) {
  std::vector<Segment> sides;
  const auto add = [&](int x0, int y0, int x1, int y1) {
    sides.push_back({{1.0 * x0, 1.0 * y0}, {1.0 * x1, 1.0 * y1}});
  };
  Mask raised = mask;
  for (auto& run : raised) {
    add(run.begin, run.row + 1, run.begin, run.row);
    add(run.end, run.row, run.end, run.row + 1);
    ++run.row;
  }
  for_each_stretch<std::uint8_t, std::uint8_t>(
      mask, raised, [&](int row, int begin, int end, const auto* here, const auto* below) {
        if (below == nullptr) add(begin, row, end, row);
        if (here == nullptr) add(end, row, begin, row);
      });
  return chain(sides).rings;
}

std::vector<Gate> gates_of(const Ring& staircase, const PixelGrid& grid) {
  std::vector<Gate> gates;
  for_each_edge(staircase, [&](const Vec2& from, const Vec2& to) {
    const double count = length(to - from);
    const Vec2 along = 1 / count * (to - from);
    for (int i = 0; i < static_cast<int>(count); ++i) {
      const Vec2 centre = from + (i + 0.5) * along + 0.5 * left_of(along);
      gates.push_back({Vec2{grid.x, grid.y} + grid.pixel * centre, -grid.pixel * left_of(along)});
    }
  });
  return gates;
}

void follow_guide(Gate& gate, const EdgeTree& guide) {
  // A guide through a centre itself may have been rounded to either side of it.
  const double slack = 2 * grid_step / length(gate.outwards);
  Rect span;
  span.include(gate.inside - slack * gate.outwards);
  span.include(gate.inside + (1 + slack) * gate.outwards);
  guide.for_each_near(span, [&](std::uint32_t index) {
    const EdgeTree::Edge& edge = guide.edges()[index];
    const double from = cross(gate.outwards, edge.from - gate.inside);
    const double to = cross(gate.outwards, edge.to - gate.inside);
    if (from > 0 || to <= 0) return;
    const Vec2 crossing = edge.from + from / (from - to) * (edge.to - edge.from);
    const double share =
        dot(crossing - gate.inside, gate.outwards) / dot(gate.outwards, gate.outwards);
    if (share < -slack || share > 1 + slack) return;
    gate.share = share;
    gate.guide_edge = index;
  });
}

/// Moves the points that no guide holds towards the line between their neighbours.
void relax(std::vector<Gate>& gates) {
  constexpr int rounds = 12;
  constexpr double clearance = 0.1;  // Of a pixel, from either centre.
  for (int round = 0; round < rounds; ++round) {
    for (std::size_t i = 0; i < gates.size(); ++i) {
      Gate& gate = gates[i];
      if (gate.guide_edge) continue;
      const Vec2 between = midpoint(gates[(i + gates.size() - 1) % gates.size()].point(),
                                    gates[(i + 1) % gates.size()].point());
      const double share =
          dot(between - gate.inside, gate.outwards) / dot(gate.outwards, gate.outwards);
      gate.share = std::clamp(share, clearance, 1 - clearance);
    }
  }
}

/// The guide's corners between two gates, if it stays among the same four centres.
Path corners_between(const Gate& from, const Gate& to, const EdgeTree& guide) {
  if (!from.guide_edge || !to.guide_edge) return {};
  const Vec2 middle = from.inside + 0.5 * (from.outwards + left_of(from.outwards));
  const double reach = length(from.outwards) / 2 + 2 * grid_step;
  Path corners;
  for (std::uint32_t edge = *from.guide_edge; edge != *to.guide_edge;) {
    const Vec2& corner = guide.edges()[edge].to;
    edge = guide.edges()[edge].next;
    const bool has_left =
        std::max(std::abs(corner.x - middle.x), std::abs(corner.y - middle.y)) > reach;
    if (has_left || edge == *from.guide_edge) return {};
    corners.push_back(corner);
  }
  return corners;
}

}  // namespace

Region trace_mask(const Mask& mask, const PixelGrid& grid, const Region& guide) {
  const EdgeTree tree(guide);
  Region rings;
  for (const Ring& staircase : staircases(mask)) {
    std::vector<Gate> gates = gates_of(staircase, grid);
    for (Gate& gate : gates) follow_guide(gate, tree);
    relax(gates);
    Ring& ring = rings.emplace_back();
    for (std::size_t i = 0; i < gates.size(); ++i) {
      ring.push_back(gates[i].point());
      for (const Vec2& corner : corners_between(gates[i], gates[(i + 1) % gates.size()], tree))
        ring.push_back(corner);
    }
  }
  return made_simple(rings);
}

}  // namespace slicegraph
