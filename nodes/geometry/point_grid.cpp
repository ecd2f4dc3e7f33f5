#include "geometry/point_grid.hpp"

#include "geometry/quick_floor.hpp"

namespace slicegraph {
namespace {

std::uint64_t key(std::int64_t x, std::int64_t y, std::int64_t z) {
  constexpr std::int64_t mask = (1 << 21) - 1;
  return static_cast<std::uint64_t>((x & mask) << 42 | (y & mask) << 21 | (z & mask));
}

/// Cell walls avoid round numbers, on which the vertices of CAD parts like to lie.
std::int64_t cell_of(double coordinate, double cell_size) {
  return quick_floor<std::int64_t>(coordinate / cell_size + 0.382, 1e18);
}

}  // namespace

std::uint64_t PointGrid::key_of(const Vec3& point) const {
  return key(cell_of(point.x, cell_size_), cell_of(point.y, cell_size_),
             cell_of(point.z, cell_size_));
}

void PointGrid::add_around(const Vec3& point, double reach, std::uint32_t index) {
  const auto cell = [&](double coordinate) { return cell_of(coordinate, cell_size_); };
  for (auto x = cell(point.x - reach); x <= cell(point.x + reach); ++x) {
    for (auto y = cell(point.y - reach); y <= cell(point.y + reach); ++y) {
      for (auto z = cell(point.z - reach); z <= cell(point.z + reach); ++z) {
        auto& listed = cells_[key(x, y, z)];
        if (listed.empty() || listed.back() != index) listed.push_back(index);
      }
    }
  }
}

std::span<const std::uint32_t> PointGrid::at(const Vec3& point) const {
  const auto found = cells_.find(key_of(point));
  return found == cells_.end() ? std::span<const std::uint32_t>() : found->second;
}

MeshData welded(const Mesh& mesh, double tolerance) {
  MeshData result{.triangles = mesh.triangles()};
  PointGrid grid(64 * tolerance);
  std::vector<std::uint32_t> new_index(mesh.vertex_count());
  for (std::size_t i = 0; i < new_index.size(); ++i) {
    const Vec3 point = mesh.vertex(i);
    const auto near = grid.at(point);
    const auto same = std::ranges::find_if(
        near, [&](std::uint32_t j) { return length(result.vertices[j] - point) <= tolerance; });
    new_index[i] = same != near.end() ? *same : static_cast<std::uint32_t>(result.vertices.size());
    if (same != near.end()) continue;
    grid.add_around(point, tolerance, new_index[i]);
    result.vertices.push_back(point);
  }
  for (Triangle& triangle : result.triangles) {
    for (std::uint32_t& corner : triangle) corner = new_index[corner];
  }
  return result;
}

}  // namespace slicegraph
