#include "data/mesh.hpp"

#include "support/text.hpp"

namespace slicegraph {

Mesh::Mesh(MeshData data) {
  if (data.bodies.empty()) data.bodies.push_back({"", 0, data.triangles.size()});
  data_ = std::make_shared<const MeshData>(std::move(data));
  measure();
}

Mesh Mesh::transformed(const Transform& map) const {
  Mesh moved = *this;
  moved.placement_ = placement_.then(map);
  moved.measure();
  return moved;
}

std::string Mesh::name() const {
  std::vector<std::string> names;
  for (const MeshData::Body& body : bodies()) {
    if (!body.follows && !body.name.empty()) names.push_back(body.name);
  }
  return names.empty() ? "the part" : list_some(names);
}

void Mesh::measure() {
  Box box;
  for (std::size_t i = 0; i < vertex_count(); ++i) box.include(vertex(i));
  bounds_ = box;
}

}  // namespace slicegraph
