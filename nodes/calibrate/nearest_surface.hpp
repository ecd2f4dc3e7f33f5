#pragma once
#include <numbers>
#include "geometry/triangle_tree.hpp"

namespace slicegraph {

/// A place on a surface, with the outward normal there.
struct Foot {
  Vec3 at;
  Vec3 normal;
};

/// Finds the nearest point of a part. Any number of threads may ask at once.
class NearestSurface {
 public:
  explicit NearestSurface(const Mesh& part) : part_(part), tree_(part) {}

  /// Nothing if that is farther than `within`.
  [[nodiscard]] std::optional<Foot> to(const Vec3& point, double within = Box::far) const;

  [[nodiscard]] const Box& bounds() const { return part_.bounds(); }
  [[nodiscard]] Vec3 centre() const { return 0.5 * (bounds().min + bounds().max); }
  [[nodiscard]] double diagonal() const { return length(bounds().size()); }

 private:
  Mesh part_;
  TriangleTree tree_;
};

/// A turn by the length of `axis`, in radians, about it.
[[nodiscard]] Transform turn_about(const Vec3& axis);

/// The turn that leads from the one of `from` to the one of `to`.
[[nodiscard]] Transform turn_between(const Transform& from, const Transform& to);

[[nodiscard]] inline double degrees_of(const Transform& turn) {
  const double trace = turn.rows[0].x + turn.rows[1].y + turn.rows[2].z;
  return std::acos(std::clamp((trace - 1) / 2, -1.0, 1.0)) * 180 / std::numbers::pi;
}

/// At most so many of the points, from all over the list.
[[nodiscard]] std::vector<Vec3> some_of(const std::vector<Vec3>& points, std::size_t count);

[[nodiscard]] double median_of(std::vector<double> values);

}  // namespace slicegraph
