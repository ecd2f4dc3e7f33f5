#pragma once
#include <atomic>
#include <optional>
#include <span>
#include <string>

#include "data/mesh.hpp"
#include "data/plan.hpp"
#include "geometry/chains.hpp"

namespace slicegraph {

struct Shadows;

/// A level plane. Vertices, edges and faces that lie in it count as being on one side of it.
struct Cut {
  enum class Side { just_below, just_above };
  double z = 0;
  Side side = Side::just_below;

  [[nodiscard]] bool is_over(double height) const { return height < parting(); }
  /// It counts as over all heights below this one.
  [[nodiscard]] double parting() const {
    constexpr double rounding = 5e-5;  // mm: what a file's single precision may add.
    return z + (side == Side::just_above ? rounding : -rounding);
  }
  /// Where an edge crosses it, on the grid. Both triangles of the edge get the same point.
  [[nodiscard]] Vec2 crossing(const Vec3& low, const Vec3& high) const;
  /// Where a triangle crosses it, with the solid to the left.
  [[nodiscard]] std::optional<Segment> through(const std::array<Vec3, 3>& corners) const;
};

/// A mesh, sorted into the layers of a plan. Any number of threads may use it.
class LayeredMesh {
 public:
  using Corners = std::array<Vec3, 3>;

  /// Sections close gaps up to `max_gap`. Shadows that are `known` need not be cast again.
  /// @throws BadInput if the part is too far from the origin for the grid of regions.
  LayeredMesh(const Mesh& mesh, const Plan& plan, double max_gap, const Shadows* known = nullptr);

  [[nodiscard]] const Mesh& mesh() const { return mesh_; }
  [[nodiscard]] const Plan& plan() const { return plan_; }
  /// Null unless they are of this mesh and these layers.
  [[nodiscard]] const Shadows* known_shadows() const { return shadows_; }
  [[nodiscard]] const Box& bounds() const { return mesh_.bounds(); }

  /// Calls `visit(corners)` for the triangles that reach a layer.
  template <class Visit>
  void for_each_triangle(int layer, Visit visit) const {
    for (std::size_t i = starts_[layer]; i < starts_[layer + 1]; ++i) {
      const Triangle& t = triangles_[i];
      visit(Corners{vertices_[t[0]], vertices_[t[1]], vertices_[t[2]]});
    }
  }

  /// The plane at a `share` of a layer's thickness, from 0 to 1. Those at the ends lie within the
  /// layer, and beyond any level face that the Z step rounds onto its boundary.
  [[nodiscard]] Cut cut(int layer, double share) const;

  /// Where a layer's triangles cross a plane, with the solid to the left.
  [[nodiscard]] std::vector<Segment> segments(int layer, const Cut& cut) const;
  /// Joins segments from a plane.
  /// @throws BadInput, naming the height, for a gap that is too wide.
  [[nodiscard]] Region rings(std::span<const Segment> segments, const Cut& cut) const;
  /// The solid in the plane `cut(layer, share)`.
  [[nodiscard]] Region section(int layer, double share) const;

  [[nodiscard]] bool has_closed_gaps() const;
  /// Says what gaps the sections so far have closed.
  void describe_gaps(std::vector<std::string>& warnings) const;

 private:
  /// `layer_of` has the layer of each vertex.
  void sort_into_layers(const std::vector<int>& layer_of);

  Mesh mesh_;
  const Plan& plan_;
  double max_gap_;
  std::vector<double> heights_;
  const Shadows* shadows_;
  std::vector<Vec3> vertices_;
  std::vector<std::size_t> starts_;
  std::vector<Triangle> triangles_;
  mutable std::atomic<double> widest_gap_ = 0;
};

[[nodiscard]] Vec3 normal_of(const LayeredMesh::Corners& corners);
/// Whether a triangle has an area and is level.
[[nodiscard]] bool is_level(const LayeredMesh::Corners& corners);

}  // namespace slicegraph
