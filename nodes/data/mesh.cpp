#include "data/mesh.hpp"

#include "data/face_table.hpp"
#include "support/text.hpp"

namespace slicegraph {

Mesh::Mesh(MeshData data) {
  if (data.bodies.empty()) data.bodies.push_back({"", 0, data.triangles.size()});
  data_ = std::make_shared<const MeshData>(std::move(data));
  measure();
}

Mesh Mesh::transformed(const Transform& map) const { return placed_by(placement_.then(map)); }

Mesh Mesh::placed_by(const Transform& placement) const {
  Mesh moved = *this;
  moved.placement_ = placement;
  moved.measure();
  return moved;
}

Mesh Mesh::with_face_table(std::shared_ptr<const FaceTable> table) const {
  Mesh result = *this;
  result.table_ = std::move(table);
  return result;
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

void Mesh::measure() {
  Box box;
  for (const Vec3& corner : table_ ? table_->hull : data_->vertices)
    box.include(placement_(corner));
  bounds_ = box;
}

}  // namespace slicegraph
