// The area of a triangle below a height z is the divided difference of max(0, z - h)² over its
// corners' heights h. So a triangle only adds a weight to each of its corners, and each vertex is
// binned once for all its triangles. `BinSums::spread` for each triangle takes six times as long.
#include "metric/shown_areas.hpp"

#include <cmath>
#include <span>

#include "geometry/facets.hpp"

namespace slicegraph {

std::array<std::vector<double>, 2> shown_areas(const Mesh& mesh, const Bins& bins, double raise) {
  // A larger weight for each mm² would cancel the digits of its neighbours'.
  constexpr double largest_weight = 1e4;
  struct alignas(16) Corner {
    std::array<double, 2> weights;
    float x, y;  ///< Two corners then share a cache line.
    double level;
  };
  thread_local std::vector<Corner> room;
  room.resize(mesh.vertex_count());
  const std::span corners(room);
  const Transform placement = mesh.placement();
  const Vec3* const vertices = mesh.as_read().vertices.data();
  const Vec3 corner_of_box{mesh.bounds().min.x, mesh.bounds().min.y, 0};
  const double per_step = 1 / bins.z_step;
  const double top = std::nextafter(bins.count, 0.0);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec3 point = placement(vertices[i]) - corner_of_box;
    corners[i] = {{},
                  static_cast<float>(point.x),
                  static_cast<float>(point.y),
                  std::min(std::max((point.z + raise) * per_step, 0.0), top)};
  }

  std::array<BinSums, 2> sums;
  const std::span triangles(mesh.triangles());
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    Corner& a = corners[triangles[i][0]];
    Corner& b = corners[triangles[i][1]];
    Corner& c = corners[triangles[i][2]];
    const double area = ((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)) / 2;
    const double ab = a.level - b.level;
    const double bc = b.level - c.level;
    const double ca = c.level - a.level;
    const double product = ab * bc * ca;
    if (largest_weight * std::abs(product) <= std::abs(ab) + std::abs(bc) + std::abs(ca)) {
      Facet facet = facet_of(mesh, i);
      for (Vec3& corner : facet.corners) corner.z += raise;
      sums[area > 0 ? 1 : 0].spread(bins, facet, std::abs(area));
      continue;
    }
    const double half_per_product = -0.5 / product;
    const double down = (std::abs(area) - area) * half_per_product;
    const double up = (std::abs(area) + area) * half_per_product;
    const auto add = [&](Corner& corner, double opposite_rise) {
      corner.weights = {corner.weights[0] + down * opposite_rise,
                        corner.weights[1] + up * opposite_rise};
    };
    add(a, bc);
    add(b, ca);
    add(c, ab);
  }

  std::array<std::vector<double>, 2> areas;
  for (BinSums& each : sums) each.reserve(bins);
  for (const Corner& corner : corners) {
    for (std::size_t side = 0; side < sums.size(); ++side) {
      if (corner.weights[side] != 0) sums[side].add_parabola(corner.level, corner.weights[side]);
    }
  }
  for (std::size_t side = 0; side < areas.size(); ++side) {
    areas[side].resize(bins.count);
    sums[side].add_into(areas[side]);
  }
  return areas;
}

}  // namespace slicegraph
