#pragma once
#include <cstdint>

#include "data/region.hpp"

// Measuring and thinning rings and regions.
namespace slicegraph {

/// A coordinate in steps of the grid.
[[nodiscard]] inline std::int64_t to_grid(double mm) {
  const double steps = mm * grid_steps_per_mm;
  return static_cast<std::int64_t>(steps + std::copysign(0.5, steps));
}
[[nodiscard]] inline double from_grid(std::int64_t steps) {
  return static_cast<double>(steps) / grid_steps_per_mm;
}
[[nodiscard]] inline Vec2 on_grid(const Vec2& p) {
  return {from_grid(to_grid(p.x)), from_grid(to_grid(p.y))};
}

/// In mm from the origin. Within it, products of two differences on the grid fit 63 bits.
inline constexpr double farthest_on_grid = 1e5;
/// @throws BadInput if it reaches farther.
void require_on_grid(const Rect& rect);

/// Calls `visit(from, to)` for each edge.
template <class Visit>
void for_each_edge(const Ring& ring, Visit visit) {
  for (std::size_t i = 0; i < ring.size(); ++i)
    visit(ring[i], ring[i + 1 < ring.size() ? i + 1 : 0]);
}
template <class Visit>
void for_each_edge(const Region& region, Visit visit) {
  for (const Ring& ring : region) for_each_edge(ring, visit);
}

/// The point of the segment from `a` to `b` that is nearest to `p`.
[[nodiscard]] inline Vec2 nearest_on(const Vec2& a, const Vec2& b, const Vec2& p) {
  const Vec2 along = b - a;
  const double ahead = dot(p - a, along);
  const double whole = dot(along, along);
  return ahead <= 0 ? a : ahead >= whole ? b : a + ahead / whole * along;
}

/// Negative for a hole.
[[nodiscard]] double area(const Ring& ring);
[[nodiscard]] double area(const Region& region);
[[nodiscard]] double perimeter(const Ring& ring);
[[nodiscard]] double perimeter(const Region& region);
[[nodiscard]] double path_length(const Path& path);
[[nodiscard]] Rect bounds(const Ring& ring);
[[nodiscard]] Rect bounds(const Region& region);

/// A point well inside a region that has an area.
[[nodiscard]] Vec2 point_inside(const Region& region);
/// Counter-clockwise.
[[nodiscard]] Ring convex_hull(const Region& region);

/// A turn about the origin, and then a shift.
struct Motion {
  Vec2 x_axis{1, 0};
  Vec2 shift;

  [[nodiscard]] static Motion turn(double radians) {
    return {{std::cos(radians), std::sin(radians)}};
  }
  Vec2 operator()(const Vec2& p) const { return p.x * x_axis + p.y * left_of(x_axis) + shift; }
};
[[nodiscard]] Ring moved(Ring ring, const Motion& motion);
[[nodiscard]] Region moved(Region region, const Motion& motion);

/// Without the points that are within `tolerance` of the line that remains. A ring that is left
/// with no area goes.
[[nodiscard]] Region thinned(const Region& region, double tolerance);
/// The same for an open line, whose ends stay.
[[nodiscard]] Path thinned_path(const Path& path, double tolerance);

/// Without the outlines and holes whose mean width is below `width`.
[[nodiscard]] Region without_slivers(Region region, double width);

}  // namespace slicegraph
