#include "data/mesh.hpp"

#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

Box bounds_of(const std::vector<Vec3>& points, const Transform& placement) {
  Box box;
  for (const Vec3& point : points) box.include(placement(point));
  return box;
}

void require_whole(const MeshData& data) {
  std::uint32_t highest = 0;
  for (const Triangle& t : data.triangles) highest = std::max({highest, t[0], t[1], t[2]});
  if (!data.triangles.empty() && highest >= data.vertices.size())
    throw BadInput("a triangle names the vertex {}, but there are only {}", highest,
                   data.vertices.size());
  const auto is_number = [](const Vec3& p) {
    return !std::isnan(p.x) && !std::isnan(p.y) && !std::isnan(p.z);
  };
  if (!std::ranges::all_of(data.vertices, is_number)) throw BadInput("a vertex is no number");
  for (const MeshData::Body& body : data.bodies) {
    if (body.first_triangle + body.triangle_count > data.triangles.size())
      throw BadInput("a body has more triangles than the mesh");
  }
}

}  // namespace

Mesh::Mesh(MeshData data) : bounds_(bounds_of(data.vertices, {})) {
  if (data.bodies.empty()) data.bodies.push_back({"", 0, data.triangles.size()});
  require_whole(data);
  data_ = std::make_shared<const MeshData>(std::move(data));
}

Mesh Mesh::transformed(const Transform& map) const { return placed_by(placement_.then(map)); }

Mesh Mesh::placed_by(const Transform& placement) const {
  return placement == placement_ ? *this : placed_by(placement, data_->vertices);
}

Mesh Mesh::placed_by(const Transform& placement, const std::vector<Vec3>& hull) const {
  Mesh moved = *this;
  moved.placement_ = placement;
  moved.bounds_ = bounds_of(hull, placement);
  return moved;
}

std::string Mesh::name() const {
  std::vector<std::string> names;
  for (const MeshData::Body& body : bodies()) {
    if (!body.follows && !body.name.empty()) names.push_back(body.name);
  }
  return names.empty() ? "the part" : list_some(names);
}

bool Mesh::is_same_as(const Mesh& other) const {
  return placement_ == other.placement_ &&
         (data_ == other.data_ ||
          (data_->triangles == other.data_->triangles && data_->vertices == other.data_->vertices));
}

}  // namespace slicegraph
