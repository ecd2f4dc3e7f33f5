#pragma once
#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace slicegraph {

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend bool operator==(const Vec3&, const Vec3&) = default;
  friend Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
  friend Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
  friend Vec3 operator*(double s, const Vec3& a) { return {s * a.x, s * a.y, s * a.z}; }
};

inline double dot(const Vec3& a, const Vec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(const Vec3& a) { return std::sqrt(dot(a, a)); }

/// A box along the axes. It starts out empty.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Vec3 min{far, far, far};
  Vec3 max{-far, -far, -far};

  void include(const Vec3& p) {
    min = {std::min(min.x, p.x), std::min(min.y, p.y), std::min(min.z, p.z)};
    max = {std::max(max.x, p.x), std::max(max.y, p.y), std::max(max.z, p.z)};
  }
  [[nodiscard]] Vec3 size() const { return max - min; }
};

/// An affine map: a matrix, given by its rows, and then a shift.
struct Transform {
  std::array<Vec3, 3> rows{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  Vec3 shift;

  [[nodiscard]] static Transform scaling(double s) { return {{{{s, 0, 0}, {0, s, 0}, {0, 0, s}}}}; }
  [[nodiscard]] static Transform translation(const Vec3& by) { return {.shift = by}; }

  friend bool operator==(const Transform&, const Transform&) = default;
  Vec3 operator()(const Vec3& p) const {
    return Vec3{dot(rows[0], p), dot(rows[1], p), dot(rows[2], p)} + shift;
  }
  /// This map, followed by `next`.
  [[nodiscard]] Transform then(const Transform& next) const {
    Transform both{.shift = next(shift)};
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3& r = next.rows[i];
      both.rows[i] = r.x * rows[0] + r.y * rows[1] + r.z * rows[2];
    }
    return both;
  }
  [[nodiscard]] bool mirrors() const { return dot(rows[0], cross(rows[1], rows[2])) < 0; }
};

}  // namespace slicegraph
