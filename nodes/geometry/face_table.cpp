#include "geometry/face_table.hpp"

#include "data/archive.hpp"
#include "support/errors.hpp"

namespace slicegraph {

SLICEGRAPH_FIELDS(FaceTable, triangle_count, grid, patches, faces, groups, fans, hull, hull_faces,
                  hull_clusters)
SLICEGRAPH_CACHED(FaceTable)

const Vec3& FaceTable::farthest_along(const Vec3& direction) const {
  using slicegraph::dot;
  const Vec3 magnitudes{std::abs(direction.x), std::abs(direction.y), std::abs(direction.z)};
  const Vec3* best = hull.data();
  double record = dot(direction, *best);
  const auto try_corner = [&](const Vec3& corner) {
    if (const double along = dot(direction, corner); along > record)
      std::tie(record, best) = std::pair(along, &corner);
  };
  // A corner from each of some clusters sets a record that few can beat.
  for (std::size_t i = 0; i < hull.size(); i += 4 * Cluster::size) try_corner(hull[i]);
  for (std::size_t i = 0; i < hull_clusters.size(); ++i) {
    const auto& [centre, half_size] = hull_clusters[i];
    constexpr double rounding = 1e-9;
    if (dot(direction, centre) + dot(magnitudes, half_size) >=
        record - rounding * (1 + std::abs(record)))
      std::ranges::for_each(corners_of(i), try_corner);
  }
  return *best;
}

void FaceTable::require_for(const Mesh& mesh) const {
  if (mesh.triangles().size() != triangle_count)
    throw BadInput("the face table is that of another mesh than {}", mesh.name());
}

}  // namespace slicegraph
