#pragma once
#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "vec.hpp"

namespace slicegraph {

/// A small flat piece of a surface: a triangle, or the patch that a ray sample stands for.
struct Facet {
  std::array<Vec3, 3> corners;  ///< From the lowest to the highest.
  Vec3 normal;                  ///< Of unit length, pointing out.
  double area = 0;
  double face_area = 0;  ///< Of the face that it is part of.
  std::uint32_t face = 0;

  /// Whether it is horizontal to within 0.01 degrees.
  [[nodiscard]] bool is_level() const {
    constexpr double sine = 1.7453292431e-4;
    return normal.x * normal.x + normal.y * normal.y <= sine * sine;
  }
};

/// A surface as facets, for the metrics that look at normals. Like Columns it yields a piece at a
/// time, as often as asked and to any number of threads.
class Surface {
 public:
  static constexpr std::string_view type_name = "Surface";

  virtual ~Surface() = default;

  [[nodiscard]] virtual const Box& bounds() const = 0;
  [[nodiscard]] virtual std::size_t piece_count() const = 0;
  /// Overwrites `facets`, reusing their memory.
  virtual void read(std::size_t piece, std::vector<Facet>& facets) const = 0;
};

}  // namespace slicegraph
