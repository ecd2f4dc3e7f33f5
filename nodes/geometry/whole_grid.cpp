#include "geometry/whole_grid.hpp"

#include <bit>

#include "geometry/facets.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

whole::Triple whole_direction(const Vec3& direction) {
  const auto nearest = [](double part) {
    return static_cast<int>(part * whole::one + std::copysign(0.5, part));
  };
  return {nearest(direction.x), nearest(direction.y), nearest(direction.z)};
}

std::optional<whole::Triple> whole_normal(const MeshData& mesh, std::size_t triangle) {
  const auto& [a, b, c] = mesh.triangles[triangle];
  const Vec3 across =
      doubled_area_unless_line(mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]);
  const double size = length(across);
  return size > 0 ? std::optional(whole_direction(1 / size * across)) : std::nullopt;
}

WholeGrid WholeGrid::around(const MeshData& mesh) {
  Box box;
  for (const Vec3& vertex : mesh.vertices) box.include(vertex);
  const Vec3 size = box.size();
  return {0.5 * (box.min + box.max), 2.0 * whole::one / std::max({size.x, size.y, size.z})};
}

whole::View WholeGrid::view_of(const Mesh& placed, double z_step, int step_count) const {
  // With fewer ticks from bed to top, corners are placed coarsely; with more, large faces' weights.
  constexpr int height_bits = 20;
  const Vec3 steps_per_point = 1 / (per_unit * z_step) * placed.placement().rows[2];
  int exponent = 0;
  std::frexp(length(steps_per_point), &exponent);
  const int step_bits = whole::unit_bits - exponent;
  if (step_bits < 32)
    throw BadInput("{} is too wide for z_step={}; check its units", placed.name(), show(z_step));
  const int count_bits = static_cast<int>(std::bit_width(static_cast<unsigned>(step_count)));
  return {.up = whole_direction(placed.own_up()),
          .step_count = step_count,
          .rise = whole_direction(std::ldexp(1.0, -exponent) * steps_per_point),
          .step_bits = step_bits,
          .start = std::llround(std::ldexp(placed.placement()(centre).z / z_step, step_bits)),
          .tick_bits = std::max(2, height_bits - count_bits)};
}

}  // namespace slicegraph
