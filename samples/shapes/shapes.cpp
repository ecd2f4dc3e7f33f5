#include "shapes/shapes.hpp"

#include <numbers>

namespace slicegraph::shapes {
namespace {

using Outline = std::vector<std::pair<double, double>>;

/// Adds points of a circle about (radius, height). Angles are in degrees, from straight out to up.
void add_arc(Outline& outline, double radius, double height, double size, double from, double to,
             int count) {
  for (int i = 0; i <= count; ++i) {
    const double angle =
        std::lerp(from, to, static_cast<double>(i) / count) * std::numbers::pi / 180;
    outline.emplace_back(radius + size * std::cos(angle), height + size * std::sin(angle));
  }
}

}  // namespace

MeshData box(const Vec3& min, const Vec3& max) {
  MeshData mesh;
  for (int i = 0; i < 8; ++i) {
    mesh.vertices.push_back(
        {(i & 1) != 0 ? max.x : min.x, (i & 2) != 0 ? max.y : min.y, (i & 4) != 0 ? max.z : min.z});
  }
  mesh.triangles = {{0, 2, 3}, {0, 3, 1}, {4, 5, 7}, {4, 7, 6}, {0, 1, 5}, {0, 5, 4},
                    {2, 6, 7}, {2, 7, 3}, {0, 4, 6}, {0, 6, 2}, {1, 3, 7}, {1, 7, 5}};
  return mesh;
}

MeshData lathe(const Outline& outline, int segments) {
  constexpr double on_axis = 1e-9;
  MeshData mesh;
  mesh.vertices = {{0, 0, outline.front().second}, {0, 0, outline.back().second}};
  for (const auto& [radius, height] : outline) {
    for (int i = 0; i < segments && radius > on_axis; ++i) {
      const double angle = 2 * std::numbers::pi * i / segments;
      mesh.vertices.push_back({radius * std::cos(angle), radius * std::sin(angle), height});
    }
  }
  const int rings = static_cast<int>(mesh.vertices.size() - 2) / segments;
  const auto at = [&](int ring, int i) {
    return static_cast<std::uint32_t>(2 + ring * segments + i % segments);
  };
  for (int i = 0; i < segments; ++i) {
    mesh.triangles.push_back({0, at(0, i + 1), at(0, i)});
    mesh.triangles.push_back({1, at(rings - 1, i), at(rings - 1, i + 1)});
    for (int ring = 0; ring + 1 < rings; ++ring) {
      mesh.triangles.push_back({at(ring, i), at(ring, i + 1), at(ring + 1, i + 1)});
      mesh.triangles.push_back({at(ring, i), at(ring + 1, i + 1), at(ring + 1, i)});
    }
  }
  return mesh;
}

MeshData sphere(double radius, int segments) {
  Outline outline;
  add_arc(outline, 0, radius, radius, -90, 90, segments / 2);
  return lathe(outline, segments);
}

MeshData brick() {
  constexpr double pitch = 8;
  constexpr double height = 9.6;
  std::vector<MeshData> parts{box({0.1, 0.1, 0}, {4 * pitch - 0.1, 2 * pitch - 0.1, height})};
  const MeshData stud = lathe({{2.4, height}, {2.4, height + 1.5}, {2.2, height + 1.7}}, 48);
  for (int column = 0; column < 4; ++column) {
    for (int row = 0; row < 2; ++row) {
      parts.push_back(
          moved(stud, Transform::translation({(column + 0.5) * pitch, (row + 0.5) * pitch, 0})));
    }
  }
  return together(parts);
}

MeshData pawn() {
  Outline outline{{12.5, 0}, {12.5, 2.35}};
  add_arc(outline, 9.5, 4.6, 2.25, -90, 90, 16);
  outline.insert(outline.end(), {{8.5, 6.85}, {8.5, 8.13}});
  add_arc(outline, 23.2, 22, 20, 224, 174, 32);
  outline.insert(outline.end(), {{7, 26.5}, {7, 27.77}});
  add_arc(outline, 0, 35, 7, -60, 90, 48);
  outline.insert(outline.end() - 49, {3.5, 27.77});
  return lathe(outline, 128);
}

MeshData moved(MeshData mesh, const Transform& map) {
  for (Vec3& vertex : mesh.vertices) vertex = map(vertex);
  return mesh;
}

MeshData together(const std::vector<MeshData>& meshes) {
  MeshData all;
  for (const MeshData& mesh : meshes) {
    const auto base = static_cast<std::uint32_t>(all.vertices.size());
    all.vertices.insert(all.vertices.end(), mesh.vertices.begin(), mesh.vertices.end());
    for (const Triangle& t : mesh.triangles)
      all.triangles.push_back({base + t[0], base + t[1], base + t[2]});
  }
  return all;
}

}  // namespace slicegraph::shapes
