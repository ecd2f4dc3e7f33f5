#include "helpers/regions.hpp"

#include <fmt/core.h>

#include <numbers>

#include "geometry/turn.hpp"
#include "helpers/problems.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

struct Side {
  Vec2 from;
  Vec2 to;
};

/// In whole steps of the grid, where doubles are exact.
Vec2 steps(const Vec2& p) { return {std::round(p.x * 1e4), std::round(p.y * 1e4)}; }

bool meet(const Side& a, const Side& b) {
  const auto apart = [](const Side& line, const Side& other) {
    const Vec2 along = line.to - line.from;
    const double first = cross(along, other.from - line.from);
    const double second = cross(along, other.to - line.from);
    if (first != 0 || second != 0) return (first > 0 && second > 0) || (first < 0 && second < 0);
    return dot(along, other.from - line.to) > 0 && dot(along, other.to - line.to) > 0;
  };
  return !apart(a, b) && !apart(b, a) && !apart({a.to, a.from}, b);
}

}  // namespace

std::string flaw_of(const Region& region) {
  std::vector<Side> earlier;
  for (std::size_t r = 0; r < region.size(); ++r) {
    const Ring& ring = region[r];
    if (ring.size() < 3) return "a ring has fewer than three corners";
    const std::size_t first = earlier.size();
    double twice_area = 0;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Side side{steps(ring[i]), steps(ring[(i + 1) % ring.size()])};
      twice_area += cross(side.from, side.to);
      if (side.from == side.to) return "a corner is repeated";
      for (std::size_t j = 0; j < earlier.size(); ++j) {
        const bool adjacent =
            (i > 0 && j + 1 == earlier.size()) || (i + 1 == ring.size() && j == first);
        if (!adjacent && meet(side, earlier[j]))
          return fmt::format("edges meet near {}, {}", ring[i].x, ring[i].y);
      }
      earlier.push_back(side);
    }
    Region others = region;
    others[r].clear();
    if (twice_area == 0 || winding_of(others, ring[0]) != (twice_area > 0 ? 0 : 1))
      return fmt::format("the ring through {}, {} is wrongly nested", ring[0].x, ring[0].y);
  }
  return "";
}

int winding_of(const Region& region, const Vec2& point) {
  double angle = 0;
  for (const Ring& ring : region) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 a = ring[i] - point;
      const Vec2 b = ring[(i + 1) % ring.size()] - point;
      angle += std::atan2(cross(a, b), dot(a, b));
    }
  }
  return static_cast<int>(std::lround(angle / full_turn));
}

double distance_to(const Region& region, const Vec2& point) {
  double least = Rect::far;
  for (const Ring& ring : region) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 along = ring[(i + 1) % ring.size()] - ring[i];
      const double share = std::clamp(dot(point - ring[i], along) / dot(along, along), 0.0, 1.0);
      least = std::min(least, length(ring[i] + share * along - point));
    }
  }
  return least;
}

int winding_of(const Mesh& mesh, const Vec3& point) {
  double angle = 0;
  for (std::size_t i = 0; i < mesh.triangles().size(); ++i) {
    const auto corners = mesh.corners(i);
    const Vec3 a = corners[0] - point;
    const Vec3 b = corners[1] - point;
    const Vec3 c = corners[2] - point;
    angle +=
        std::atan2(dot(a, cross(b, c)), length(a) * length(b) * length(c) + dot(a, b) * length(c) +
                                            dot(b, c) * length(a) + dot(c, a) * length(b));
  }
  return static_cast<int>(std::lround(angle / full_turn));
}

MeshData torus(double radius, double tube, int segments) {
  const int sides = segments / 2;
  MeshData mesh;
  const auto at = [&](int i, int j) {
    return static_cast<std::uint32_t>(i % segments * sides + j % sides);
  };
  for (int i = 0; i < segments; ++i) {
    for (int j = 0; j < sides; ++j) {
      const double out = radius + tube * std::sin(full_turn * j / sides);
      mesh.vertices.push_back({out * std::cos(full_turn * i / segments),
                               out * std::sin(full_turn * i / segments),
                               tube - tube * std::cos(full_turn * j / sides)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1)});
      mesh.triangles.push_back({at(i, j), at(i + 1, j + 1), at(i, j + 1)});
    }
  }
  return mesh;
}

Mesh random_shells(unsigned seed) {
  Random random(seed);
  const auto whole = [&](int low, int high) {
    return Vec3{1.0 * random.between(low, high), 1.0 * random.between(low, high),
                1.0 * random.between(low, high)};
  };
  const auto real = [&](double most) {
    return Vec3{random.real(-most, most), random.real(-most, most), random.real(-most, most)};
  };
  std::vector<MeshData> shells;
  for (int count = random.between(1, 6); count > 0; --count) {
    if (seed % 2 == 0) {
      const Vec3 corner = whole(0, 3);
      shells.push_back(shapes::box(corner, corner + whole(1, 3)));
      continue;
    }
    const double size = random.real(0.5, 2.5);
    const std::array kinds{shapes::box({}, whole(1, 4)), shapes::sphere(size, 12),
                           shapes::lathe({{size, 0}, {0, 3}}, 9), torus(size + 0.7, 0.6, 12)};
    const Transform turn = random.chance(0.25) ? Transform() : turn_up(real(1));
    const MeshData& kind = kinds.at(random.between(0, 3));
    shells.push_back(shapes::moved(kind, turn.then(Transform::translation(real(2)))));
  }
  const Mesh solid(shapes::together(shells));
  return solid.transformed(Transform::translation({0, 0, -solid.bounds().min.z}));
}

Plan even_layers(const Mesh& mesh, double thickness, double pixel) {
  const auto steps = static_cast<int>(std::lround(thickness * 100));
  Plan plan{limits_between(steps, steps, 0.01), {0}};
  plan.limits.pixel = pixel;
  plan.limits.top_rule = TopRule::cover;
  plan.limits.top = plan.limits.level(mesh.bounds().max.z);
  while (plan.levels.back() < *plan.limits.top) plan.levels.push_back(plan.levels.back() + steps);
  return plan;
}

}  // namespace slicegraph
