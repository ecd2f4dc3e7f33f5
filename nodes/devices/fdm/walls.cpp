#include "fdm/walls.hpp"

#include <optional>

#include "fdm/centre_lines.hpp"
#include "geometry/clipping.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// Two lines may be squeezed to this share of their width. Anything narrower gets a single one.
constexpr double squeeze = 0.8;
/// Of a line's width: no narrower gap is filled, and no narrower wall is built.
constexpr double narrowest = 0.2;
/// mm: more than offsets are off by, so that they leave no slivers.
constexpr double slack = 0.02;

/// Shrinking removes the blunt end of a taper, and growing again puts a point in its place. This
/// cuts off the points of `region` that lie less than `inset` inside `outline`. Few regions have
/// any.
Region with_blunt_ends(Region region, const Region& outline, double inset) {
  std::optional<EdgeTree> edges;
  for (const Ring& ring : region) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 before = ring[i] - ring[(i + ring.size() - 1) % ring.size()];
      const Vec2 after = ring[(i + 1) % ring.size()] - ring[i];
      if (cross(before, after) <= 0 || dot(before, after) > 0.9 * length(before) * length(after))
        continue;
      if (!edges) edges.emplace(outline);
      const double depth = (edges->contains(ring[i]) ? 1 : -1) * edges->nearest(ring[i]).distance;
      if (depth < inset - slack) return intersect(region, grown(outline, -inset));
    }
  }
  return region;
}

/// Narrows a loop wherever it runs closer than its width to the line opposite.
void share_room(Toolpath& loop, const EdgeTree& centres, double width) {
  for (std::size_t i = 1; i < loop.points.size(); ++i) {
    const Vec2 along = loop.points[i].at - loop.points[i - 1].at;
    const Vec2 middle = loop.points[i].at - 0.5 * along;
    const Vec2 inwards = 1 / length(along) * left_of(along);
    Rect reach{middle, middle};
    reach.include(middle + width * inwards);
    centres.for_each_near(reach, [&](std::uint32_t index) {
      const EdgeTree::Edge& other = centres.edges()[index];
      const Vec2 run = other.to - other.from;
      const double against = cross(inwards, run);
      if (against < 0.9 * length(run)) return;
      const double share = cross(inwards, middle - other.from) / against;
      const double apart = cross(other.from - middle, run) / against;
      if (share >= 0 && share <= 1 && apart > 0)
        loop.points[i].width = std::min(loop.points[i].width, (width + apart) / 2);
    });
  }
}

/// The part of a region that has room for a loop.
struct Room {
  Region core;     ///< That part, shrunk until two squeezed lines would meet.
  Region covered;  ///< That part itself.
};

/// Such as the middle of a small post: worth filling, but too round for a line to run along.
bool is_speck(const Ring& ring, double width) {
  constexpr double roundness = 21;  // The square of the perimeter over the area, for a triangle.
  const double size = area(ring);
  return size > width * width / 4 && size < 4 * width * width &&
         perimeter(ring) * perimeter(ring) < roundness * size;
}

Room add_thin_lines(Walls& walls, const Region& rest, int depth, double thickness,
                    const PathSettings& settings) {
  const double width = settings.line_width;
  // An opening, inwards and out again, leaves out what is too narrow for two lines.
  Room room{thinned(grown(rest, -squeeze * width), slack / 4)};
  room.covered = grown(room.core, squeeze * width + slack);
  const Region strips = without_slivers(subtract(rest, room.covered), narrowest * width / 2);
  for (Toolpath& line : centre_lines(strips, narrowest * width, 2 * squeeze * width)) {
    line.thickness = thickness;
    if (depth == 0) {
      // A wall that stands alone needs enough plastic to hold together.
      line.role = Role::outer_perimeter;
      for (std::size_t i = 1; i < line.points.size(); ++i)
        line.points[i].width = std::max(line.points[i].width, 0.7 * settings.nozzle);
    }
    walls.thin.push_back(std::move(line));
  }
  for (const Ring& ring : strips) {
    if (depth == 0 || !is_speck(ring, width)) continue;
    const Rect box = bounds(ring);
    const auto starts_there = [&](const Toolpath& line) {
      return box.meets({line.points[0].at, line.points[0].at});
    };
    if (std::ranges::any_of(walls.thin, starts_there)) continue;
    walls.thin.push_back(dab_on({ring}, thickness));
    walls.thin.back().role = Role::gap_fill;
  }
  return room;
}

/// Returns what lies within the new loops.
Region add_loops(Walls& walls, const Region& rest, const Room& room, int depth, double thickness,
                 double width) {
  const Region centres = thinned(
      with_blunt_ends(grown(room.core, (squeeze - 0.5) * width), rest, width / 2), slack / 10);
  const EdgeTree tree(centres);
  walls.perimeters.resize(depth + 1);
  std::vector<Toolpath>& loops = walls.perimeters.back();
  for (const Ring& ring : centres) {
    loops.push_back(
        loop_of(ring, depth == 0 ? Role::outer_perimeter : Role::perimeter, width, thickness));
    share_room(loops.back(), tree, width);
  }
  return grown(room.core, (squeeze - 1) * width);
}

}  // namespace

Region grown(const Region& region, double by) { return offset(region, by, Corners::sharp); }

Walls walls_of(const Region& outline, double thickness, const PathSettings& settings, int depth) {
  Walls walls;
  for (Region rest = outline; !rest.empty(); ++depth) {
    const Room room = add_thin_lines(walls, rest, depth, thickness, settings);
    if (depth >= settings.perimeters) {
      walls.inside = depth == 0 ? intersect(room.covered, outline)
                                : with_blunt_ends(room.covered, rest, -slack);
      break;
    }
    rest = add_loops(walls, rest, room, depth, thickness, settings.line_width);
  }
  return walls;
}

Walls outer_wall_of(const Region& outline, double thickness, const PathSettings& settings) {
  Walls walls;
  const Room room = add_thin_lines(walls, outline, 0, thickness, settings);
  walls.inside = add_loops(walls, outline, room, 0, thickness, settings.line_width);
  return walls;
}

void Walls::add(Walls more) {
  perimeters.resize(std::max(perimeters.size(), more.perimeters.size()));
  for (std::size_t depth = 0; depth < more.perimeters.size(); ++depth)
    std::ranges::move(more.perimeters[depth], std::back_inserter(perimeters[depth]));
  std::ranges::move(more.thin, std::back_inserter(thin));
}

Toolpath dab_on(const Region& island, double thickness) {
  const Ring& ring = island.front();
  const auto farthest_from = [&](const Vec2& point) {
    return *std::ranges::max_element(ring, {}, [&](const Vec2& p) { return length(p - point); });
  };
  const Vec2 a = farthest_from(ring.front());
  const Vec2 along = farthest_from(a) - a;
  return {Role::outer_perimeter,
          thickness,
          {{a + 0.1 * along}, {a + 0.9 * along, area(island) / (0.8 * length(along))}}};
}

}  // namespace slicegraph
