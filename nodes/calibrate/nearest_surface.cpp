#include "calibrate/nearest_surface.hpp"

#include <numeric>

namespace slicegraph {

std::optional<Foot> NearestSurface::to(const Vec3& point, double within) const {
  const auto triangle = tree_.nearest_within(point, within);
  if (!triangle) return std::nullopt;
  const std::array<Vec3, 3> corners = part_.corners(*triangle);
  const Vec3 across = cross(corners[1] - corners[0], corners[2] - corners[0]);
  const double size = length(across);
  return Foot{point - gap_from(corners, point), size > 0 ? 1 / size * across : Vec3{}};
}

Transform turn_about(const Vec3& axis) {
  const double angle = length(axis);
  Transform turn;
  if (angle == 0) return turn;
  const Vec3 unit = 1 / angle * axis;
  // Rodrigues's formula, backwards, since the rows are the axes as the inverse turns them.
  for (Vec3& row : turn.rows)
    row = std::cos(angle) * row - std::sin(angle) * cross(unit, row) +
          (1 - std::cos(angle)) * dot(unit, row) * unit;
  return turn;
}

Transform turn_between(const Transform& from, const Transform& to) {
  Transform turn;
  for (std::size_t i = 0; i < 3; ++i) turn.rows[i] = Transform{from.rows}(to.rows[i]);
  return turn;
}

std::vector<Vec3> some_of(const std::vector<Vec3>& points, std::size_t count) {
  if (points.size() <= count) return points;
  // Steps by the golden section never fall in with the rows of a scanner.
  std::size_t stride =
      static_cast<std::size_t>(static_cast<double>(points.size()) / std::numbers::phi);
  while (std::gcd(stride, points.size()) != 1) ++stride;
  std::vector<std::size_t> chosen(count);
  for (std::size_t i = 0; i < count; ++i) chosen[i] = i * stride % points.size();
  std::ranges::sort(chosen);
  std::vector<Vec3> some;
  some.reserve(count);
  for (const std::size_t index : chosen) some.push_back(points[index]);
  return some;
}

double median_of(std::vector<double> values) {
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::ranges::nth_element(values, middle);
  return *middle;
}

}  // namespace slicegraph
