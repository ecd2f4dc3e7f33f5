#pragma once
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "data/mesh.hpp"

// What the readers share in putting a mesh together.
namespace slicegraph {

[[nodiscard]] inline std::uint64_t hash_of(const Vec3& p) {
  std::uint64_t hash = 0;
  for (const double coordinate : {p.x, p.y, p.z}) {
    // Adding zero turns -0 into 0. The multiplier is 2^64 over the golden ratio.
    const auto bits = std::bit_cast<std::uint64_t>(coordinate + 0.0);
    hash = (hash ^ bits ^ (bits >> 32)) * 0x9E3779B97F4A7C15;
    hash ^= hash >> 29;
  }
  return hash;
}

/// Gives each distinct position one index, in order of first appearance.
class Welder {
 public:
  Welder(std::vector<Vec3>& vertices, std::size_t expected_count);
  std::uint32_t index_of(const Vec3& position);

 private:
  std::uint32_t& slot_for(const Vec3& position);

  std::vector<Vec3>& vertices_;
  std::vector<std::uint32_t> slots_;
};

/// Adds a polygon as a fan. Where it is concave the fan's triangles overlap with opposite windings,
/// which cancel for every ray.
void add_polygon(MeshData& mesh, std::span<const std::uint32_t> corners);

/// Adds the given triangles, moved by `map`. If that mirrors them, they are wound the other way.
void append(MeshData& mesh, std::span<const Vec3> vertices, std::span<const Triangle> triangles,
            const Transform& map);

void drop_unused_vertices(MeshData& mesh);
void turn_inside_out(MeshData& mesh);

}  // namespace slicegraph
