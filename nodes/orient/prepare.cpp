#include "orient/prepare.hpp"

#include <mutex>
#include <numbers>

#include "geometry/bed.hpp"
#include "geometry/face_table.hpp"
#include "geometry/turn.hpp"
#include "orient/make_face_table.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// The corners that a placement puts lowest and highest along each axis.
std::vector<Vec3> outermost(const FaceTable& table, const Transform& placement) {
  std::vector<Vec3> found;
  for (const Vec3& axis : placement.rows) {
    for (const double sign : {1, -1}) found.push_back(table.farthest_along(sign * axis));
  }
  return found;
}

/// The least turn about the vertical, in whole degrees, after which the mesh fits; else none.
Transform turn_to_fit(const Mesh& mesh, const FaceTable& table, const Vec2& bed) {
  const auto fits = [&](const Vec2& size) {
    return std::min(size.x, size.y) <= std::min(bed.x, bed.y) &&
           std::max(size.x, size.y) <= std::max(bed.x, bed.y);
  };
  if (fits(footprint(mesh.bounds()).size())) return {};
  Ring shadow;
  for (const Vec3& corner : table.hull) {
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

FaceTable table_for_turning(const Mesh& mesh) {
  if (std::ranges::count(mesh.bodies(), false, &MeshData::Body::follows) > 1)
    throw BadInput(
        "{} each have a best direction of their own; search for one file at a time, or give "
        "up=auto to another pipeline",
        mesh.name());
  FaceTable table = make_face_table(mesh.as_read());
  if (table.hull.empty()) throw BadInput("{} is flat", mesh.name());
  table.triangle_count = mesh.triangles().size();
  return table;
}

std::shared_ptr<const FaceTable> remembered_table(const Mesh& mesh) {
  static std::mutex mutex;
  static std::optional<Mesh> last;
  static std::shared_ptr<const FaceTable> table;
  const std::scoped_lock lock(mutex);
  if (!last || &last->as_read() != &mesh.as_read()) {
    table = std::make_shared<const FaceTable>(table_for_turning(mesh));
    last = mesh;
  }
  return table;
}

Mesh in_own_axes(const Mesh& mesh, const FaceTable& table) {
  return mesh.placed_by(Transform::scaling(mesh.scale()), table.hull);
}

Mesh turned_onto_bed(const Mesh& mesh, const FaceTable& table, const Vec3& up,
                     const std::vector<double>& build_volume) {
  Mesh turned = mesh;
  // Of the hull, only the corners that touch the bounds matter until the part is turned again.
  std::vector<Vec3> extremes;
  const auto turn_by = [&](const Transform& map) {
    const Transform placement = turned.placement().then(map);
    extremes = outermost(table, placement);
    turned = turned.placed_by(placement, extremes);
  };
  turn_by(turn_up(up));
  if (build_volume.size() >= 2) {
    const Transform fitting = turn_to_fit(turned, table, {build_volume[0], build_volume[1]});
    if (fitting != Transform{}) turn_by(fitting);
  }
  const Transform fall = Transform::translation({0, 0, -turned.bounds().min.z});
  return turned.placed_by(turned.placement().then(fall), extremes);
}

std::vector<whole::View> views_for(const Mesh& mesh, const FaceTable& table,
                                   const std::vector<Vec3>& ups, const Limits& limits) {
  std::vector<whole::View> views(ups.size());
  parallel_for(ups.size(), [&](std::size_t i) {
    const Mesh turned = turned_onto_bed(mesh, table, ups[i], {});
    if (const int top = limits.level(turned.bounds().max.z); top > 0)
      views[i] = table.grid.view_of(turned, limits.z_step, top);
  });
  std::erase_if(views, [](const whole::View& view) { return view.step_count == 0; });
  return views;
}

}  // namespace slicegraph
