#include "orient/prepare.hpp"

#include <numbers>

#include "data/face_table.hpp"
#include "geometry/bed.hpp"
#include "geometry/turn.hpp"
#include "orient/make_face_table.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

/// The least turn about the vertical, in whole degrees, after which the mesh fits; else none.
Transform turn_to_fit(const Mesh& mesh, const Vec2& bed) {
  const auto fits = [&](const Vec2& size) {
    return std::min(size.x, size.y) <= std::min(bed.x, bed.y) &&
           std::max(size.x, size.y) <= std::max(bed.x, bed.y);
  };
  if (fits(footprint(mesh.bounds()).size())) return {};
  Ring shadow;
  for (const Vec3& corner : mesh.face_table()->hull) {
    const Vec3 placed = mesh.placement()(corner);
    shadow.push_back({placed.x, placed.y});
  }
  shadow = convex_hull(Region{shadow});
  for (int degrees = 1; degrees < 90; ++degrees) {
    const Motion turn = Motion::turn(degrees * std::numbers::pi / 180);
    if (fits(bounds(moved(shadow, turn)).size())) return in_space(turn);
  }
  return {};
}

}  // namespace

Mesh prepare_for_turning(const Mesh& mesh) {
  if (std::ranges::count(mesh.bodies(), false, &MeshData::Body::follows) > 1)
    throw BadInput("{} each have a best direction of their own; search for one file at a time",
                   mesh.name());
  auto table = std::make_shared<const FaceTable>(make_face_table(mesh.as_read()));
  if (table->hull.empty()) throw BadInput("{} is flat", mesh.name());
  return mesh.with_face_table(std::move(table)).placed_by(Transform::scaling(mesh.scale()));
}

Mesh stood_up(const Mesh& mesh, const Vec3& up, const std::vector<double>& build_volume) {
  if (mesh.face_table() == nullptr) throw BadInput("the mesh must come from orient.directions");
  Mesh turned = mesh.transformed(turn_up(up));
  if (build_volume.size() >= 2)
    turned = turned.transformed(turn_to_fit(turned, {build_volume[0], build_volume[1]}));
  return turned.transformed(Transform::translation({0, 0, -turned.bounds().min.z}));
}

}  // namespace slicegraph
