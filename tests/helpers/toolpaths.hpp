#pragma once
#include <numbers>

#include "fdm/path_settings.hpp"
#include "helpers/problems.hpp"

// Outlines to lay lines in, and plain measures of those lines.
namespace slicegraph {

inline Vec2 direction_at(double degrees) {
  const double radians = degrees * std::numbers::pi / 180;
  return {std::cos(radians), std::sin(radians)};
}

/// Corners at even angles about a centre, each between two distances from it.
inline Ring random_star(Random& random, const Vec2& centre, double least, double most,
                        int corners) {
  const double start = random.real(0, 360);
  Ring ring;
  for (int i = 0; i < corners; ++i) {
    const Vec2 p = centre + random.real(least, most) * direction_at(start + 360.0 * i / corners);
    ring.push_back({std::round(p.x * 1e4) / 1e4, std::round(p.y * 1e4) / 1e4});
  }
  return ring;
}

inline Ring as_hole(Ring ring) {
  std::ranges::reverse(ring);
  return ring;
}

/// An island within 9 mm of a centre, with spikes and notches. Half of them have a hole, which
/// leaves necks of any width from 0.2 mm.
inline Region random_island(Random& random, const Vec2& centre = {}) {
  Region island{random_star(random, centre, 3, 9, random.between(6, 24))};
  if (random.chance(0.5))
    island.push_back(as_hole(random_star(random, centre, 1, 2.39, random.between(3, 9))));
  return island;
}

/// A straight piece of a path that lays plastic.
struct LaidLine {
  Vec2 from;
  Vec2 to;
  double width = 0;
  double thickness = 0;
  Role role = Role::perimeter;

  [[nodiscard]] Vec2 at(double share) const { return from + share * (to - from); }
  [[nodiscard]] bool passes_through(const Vec2& point, double within) const {
    const double share = dot(point - from, to - from) / dot(to - from, to - from);
    return length(at(std::clamp(share, 0.0, 1.0)) - point) < within;
  }
};

inline std::vector<LaidLine> laid_lines(const std::vector<Toolpath>& paths) {
  std::vector<LaidLine> lines;
  for (const Toolpath& path : paths) {
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const Toolpath::Point& end = path.points[i];
      if (end.width > 0)
        lines.push_back({path.points[i - 1].at, end.at, end.width, path.thickness, path.role});
    }
  }
  return lines;
}

inline double laid_area(const std::vector<Toolpath>& paths) {
  double sum = 0;
  for (const LaidLine& line : laid_lines(paths)) sum += line.width * length(line.to - line.from);
  return sum;
}

}  // namespace slicegraph
