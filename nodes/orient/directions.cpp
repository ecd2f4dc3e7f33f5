#include "orient/directions.hpp"

#include <map>
#include <numbers>
#include <tuple>
#include "geometry/face_table.hpp"

namespace slicegraph {
namespace {

constexpr double pi = std::numbers::pi;

Vec3 unit(const Vec3& a) { return 1 / length(a) * a; }

/// The centre of mass.
Vec3 centre_of(const MeshData& mesh) {
  const Vec3 origin = mesh.vertices.front();
  Vec3 moment;
  double volume = 0;
  for (const Triangle& t : mesh.triangles) {
    const auto corner = [&](std::size_t i) { return mesh.vertices[t[i]] - origin; };
    const double own = dot(corner(0), cross(corner(1), corner(2)));
    volume += own;
    moment = moment + own / 4 * (corner(0) + corner(1) + corner(2));
  }
  return origin + 1 / volume * moment;
}

/// Axes that turn with the part: towards its farthest corner, and the one farthest from that line.
struct Frame {
  Vec3 centre;
  Vec3 pole;
  Vec3 meridian;

  explicit Frame(const FaceTable& table) {
    double area = 0;
    for (const FaceTable::Fan& fan : table.fans) area += fan.area;
    for (const FaceTable::Fan& fan : table.fans) centre = centre + fan.area / area * fan.centre;
    const auto farthest = [&](auto offset_of) {
      const auto key = [&](const Vec3& p) {
        return std::tuple(length(offset_of(p)), p.x, p.y, p.z);
      };
      return unit(offset_of(std::ranges::max(table.hull, {}, key)));
    };
    pole = farthest([&](const Vec3& p) { return p - centre; });
    meridian = farthest([&](const Vec3& p) { return cross(cross(pole, p - centre), pole); });
  }

  [[nodiscard]] Vec3 at(double height, double angle) const {
    const Vec3 out = std::cos(angle) * meridian + std::sin(angle) * cross(pole, meridian);
    return unit(height * pole + std::sqrt(1 - height * height) * out);
  }
};

/// Triangles of the hull that lie in one plane.
struct Base {
  Vec3 outwards;
  double area = 0;
  bool is_stable = false;
};

/// The order of the hull's triangles, and how it splits a flat face, follow the order of the
/// vertices. So what is made of them is rounded, and then sorted, from the largest down.
void settle(std::vector<Base>& bases) {
  const auto rounded = [](double value) { return std::nearbyint(value * 1e10) / 1e10 + 0.0; };
  for (Base& base : bases)
    base.outwards = {rounded(base.outwards.x), rounded(base.outwards.y), rounded(base.outwards.z)};
  std::ranges::sort(bases, std::greater(), [](const Base& base) {
    return std::tuple(static_cast<float>(base.area), base.outwards.x, base.outwards.y,
                      base.outwards.z);
  });
}

std::vector<Base> bases_of(const Mesh& mesh, const FaceTable& table) {
  constexpr std::size_t most = 1000;
  constexpr double same_plane = 1e-4;  // Radians.
  const Vec3 centre = centre_of(mesh.as_read());
  std::vector<Base> triangles;
  for (const Triangle& t : table.hull_faces) {
    const auto corner = [&](std::size_t i) { return table.hull[t[i % 3]] - centre; };
    const Vec3 across = cross(corner(1) - corner(0), corner(2) - corner(0));
    const auto is_inside = [&](std::size_t i) {
      return dot(cross(corner(i), corner(i + 1)), across) >= -1e-6 * dot(across, across);
    };
    if (length(across) > 0)
      triangles.push_back(
          {unit(across), length(across) / 2, is_inside(0) && is_inside(1) && is_inside(2)});
  }
  settle(triangles);
  // Bases in one plane have nearly the same cosine with any direction, so few need comparing.
  const auto key_of = [](const Base& base) { return dot(base.outwards, {0.48, 0.6, 0.64}); };
  std::multimap<double, std::size_t> by_key;
  std::vector<Base> bases;
  for (const Base& triangle : triangles) {
    std::size_t first = most;
    for (auto near = by_key.lower_bound(key_of(triangle) - 10 * same_plane);
         near != by_key.end() && near->first < key_of(triangle) + 10 * same_plane; ++near) {
      if (dot(bases[near->second].outwards, triangle.outwards) > 1 - same_plane * same_plane / 2)
        first = std::min(first, near->second);
    }
    if (first < most) {
      Base& same = bases[first];
      if (same.outwards != triangle.outwards)
        same.outwards = unit(same.area * same.outwards + triangle.area * triangle.outwards);
      same.area += triangle.area;
      same.is_stable = same.is_stable || triangle.is_stable;
    } else if (bases.size() < most) {
      by_key.emplace(key_of(triangle), bases.size());
      bases.push_back(triangle);
    }
  }
  settle(bases);
  return bases;
}

}  // namespace

std::vector<Direction> directions_to_try(const Mesh& mesh, const FaceTable& table, int count) {
  // A part sticks to the bed, so a large face serves even if it would topple off it.
  constexpr std::size_t largest_of_any_kind = 24;
  constexpr std::size_t most_faces = 64;
  constexpr double same_direction = 1 - 1e-10;
  std::vector<Direction> directions;
  for (const Vec3& axis : {Vec3{0, 0, 1}, {0, 0, -1}, {0, 1, 0}, {0, -1, 0}, {1, 0, 0}, {-1, 0, 0}})
    directions.push_back({axis, "axis"});
  std::size_t faces = 0;
  for (const Base& base : bases_of(mesh, table)) {
    if (faces >= (base.is_stable ? most_faces : largest_of_any_kind)) continue;
    ++faces;
    const auto is_same = [&](const Direction& known) {
      return -dot(known.up, base.outwards) > same_direction;
    };
    if (std::ranges::none_of(directions, is_same))
      directions.push_back({unit(Vec3{} - base.outwards), "face"});
  }
  // A Fibonacci spiral.
  const Frame frame(table);
  for (int i = 0; i < count; ++i)
    directions.push_back(
        {frame.at(1 - (2.0 * i + 1) / count, 2 * pi * i / std::numbers::phi), "sphere"});
  return directions;
}

Direction ordinary_direction(const FaceTable& table) { return {Frame(table).at(0.6, 1), "sphere"}; }

std::vector<Direction> directions_around(const Poses& poses, const FaceTable& table, double share) {
  constexpr int per_ring = 8;
  constexpr double fewest = 100;
  const auto spread = std::ranges::count(
      poses.all, "sphere", [](const Poses::Pose& pose) { return pose.direction.source; });
  const double radians = share * std::sqrt(4 * pi / std::max(fewest, static_cast<double>(spread)));
  const Frame part(table);
  std::vector<Direction> directions;
  for (const std::size_t index : poses.best) {
    Frame ring = part;
    ring.pole = poses.all[index].direction.up;
    ring.meridian = unit(
        cross(ring.pole, std::abs(dot(ring.pole, part.pole)) < 0.9 ? part.pole : part.meridian));
    for (int i = 0; i < per_ring; ++i)
      directions.push_back({ring.at(std::cos(radians), 2 * pi * i / per_ring), "refined"});
  }
  return directions;
}

}  // namespace slicegraph
