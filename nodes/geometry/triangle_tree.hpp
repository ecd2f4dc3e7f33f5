#pragma once
#include <cstdint>
#include <vector>

#include "data/mesh.hpp"
#include "geometry/four_floats.hpp"

namespace slicegraph {

/// Finds the triangle of a mesh that is nearest to a point, or first on a ray, through a hierarchy
/// of bounding boxes. Any number of threads may ask at once.
class TriangleTree {
 public:
  /// @pre The mesh has a triangle.
  explicit TriangleTree(const Mesh& mesh);

  [[nodiscard]] std::uint32_t nearest(const Vec3& point) const;
  /// The same, but sooner, where only a triangle within this distance matters.
  [[nodiscard]] std::optional<std::uint32_t> nearest_within(const Vec3& point,
                                                            double distance) const;
  /// The way along a unit direction to the first triangle, or `most` if there is none so near.
  [[nodiscard]] double free_way(const Vec3& start, const Vec3& direction, double most) const;

 private:
  /// Four boxes side by side in single precision, so that one instruction looks at all. Node i of a
  /// level has those of the nodes 4i to 4i + 3 below it, and level 0 those of the triangles.
  /// They are measured from the mesh's lowest corner.
  struct Node {
    std::array<std::array<FourFloats, 3>, 2> sides;  ///< The low and the high ones, by axis.
  };
  using Cube = std::array<std::array<float, 3>, 2>;

  [[nodiscard]] const Node& node(int level, std::uint32_t index) const {
    return nodes_[starts_[level] + index];
  }
  void fill_boxes();
  /// The corners of a small cube around a point, in the coordinates of the boxes. Measured from
  /// there, no box seems too far for its single precision.
  [[nodiscard]] Cube cube_around(const Vec3& point) const;
  void search(int level, std::uint32_t index, const Vec3& point, const Cube& cube,
              std::pair<double, std::uint32_t>& best) const;

  Mesh mesh_;
  std::vector<std::uint32_t> order_;  ///< The triangles, with neighbours side by side.
  std::vector<Node> nodes_;
  std::vector<std::uint32_t> starts_{0};  ///< Of each level's nodes. The last level has just one.
};

/// The way to a point from the nearest point of a triangle.
[[nodiscard]] Vec3 gap_from(const std::array<Vec3, 3>& triangle, const Vec3& point);
[[nodiscard]] double squared_distance(const Vec3& point, const std::array<Vec3, 3>& triangle);

}  // namespace slicegraph
