#pragma once
#include <cstdint>
#include <span>
#include <unordered_map>
#include <vector>

#include "data/mesh.hpp"

namespace slicegraph {

/// Finds things by place: each is listed under the cubic cells that it touches.
class PointGrid {
 public:
  explicit PointGrid(double cell_size) : cell_size_(cell_size) {}

  /// Lists `index` in every cell that reaches within `reach` of the point along each axis.
  void add_around(const Vec3& point, double reach, std::uint32_t index);

  /// What is listed in the point's own cell, in the order of adding.
  [[nodiscard]] std::span<const std::uint32_t> at(const Vec3& point) const;

  /// The same for all points of one cell. Cells more than two million apart may share one.
  [[nodiscard]] std::uint64_t key_of(const Vec3& point) const;

 private:
  double cell_size_;
  std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> cells_;
};

/// The mesh as it is placed, with one vertex for all that lie within `tolerance` of it. The
/// triangles keep their order.
[[nodiscard]] MeshData welded(const Mesh& mesh, double tolerance);

}  // namespace slicegraph
