#pragma once
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "data/mesh.hpp"
#include "geometry/quick_floor.hpp"

namespace slicegraph {

/// Finds things by place: each is listed under the cubic cells that it touches.
class PointGrid {
 public:
  explicit PointGrid(double cell_size) : cells_per_mm_(1 / cell_size) {}

  /// Lists `index` in every cell that reaches within `reach` of the point along each axis.
  void add_around(const Vec3& point, double reach, std::uint32_t index);

  /// What is listed in the point's own cell, in the order of adding.
  [[nodiscard]] std::span<const std::uint32_t> at(const Vec3& point) const;

  /// The same for all points of one cell. Cells more than two million apart may share one.
  [[nodiscard]] std::uint64_t key_of(const Vec3& point) const {
    return key(cell_of(point.x), cell_of(point.y), cell_of(point.z));
  }

  /// Calls `visit(key)` for every cell that a box reaches into.
  template <class Visit>
  void for_each_key_in(const Box& box, Visit visit) const {
    const std::array first{cell_of(box.min.x), cell_of(box.min.y), cell_of(box.min.z)};
    const std::array last{cell_of(box.max.x), cell_of(box.max.y), cell_of(box.max.z)};
    for (auto x = first[0]; x <= last[0]; ++x) {
      for (auto y = first[1]; y <= last[1]; ++y) {
        for (auto z = first[2]; z <= last[2]; ++z) visit(key(x, y, z));
      }
    }
  }

 private:
  static std::uint64_t key(std::int64_t x, std::int64_t y, std::int64_t z) {
    constexpr std::int64_t mask = (1 << 21) - 1;
    return static_cast<std::uint64_t>((x & mask) << 42 | (y & mask) << 21 | (z & mask));
  }
  /// Cell walls avoid round numbers, on which the vertices of CAD parts like to lie.
  [[nodiscard]] std::int64_t cell_of(double coordinate) const {
    return quick_floor<std::int64_t>(coordinate * cells_per_mm_ + 0.382, 1e18);
  }

  double cells_per_mm_;
  std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> cells_;
};

/// The mesh as it is placed, with one vertex for all that lie within `tolerance` of it. The
/// triangles keep their order.
[[nodiscard]] MeshData welded(const Mesh& mesh, double tolerance);

}  // namespace slicegraph
