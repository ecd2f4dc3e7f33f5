#include "data/layers.hpp"
#include "data/section.hpp"
#include "data/stored_fields.hpp"
#include "data/unmended_mesh.hpp"

namespace slicegraph {

SLICEGRAPH_FIELDS(ContourErrors::Example, layer, outer, inner, middle)
SLICEGRAPH_FIELDS(ContourErrors::OfRule, rule, distance, volume, weighted_volume)
SLICEGRAPH_FIELDS(UnmendedMesh, vertices, triangles, origins)
SLICEGRAPH_FIELDS(Layers, plan, rule, regions)
SLICEGRAPH_FIELDS(MeshData::Body, name, first_triangle, triangle_count, object, follows)
SLICEGRAPH_FIELDS(Section, title, html)

SLICEGRAPH_CACHED(Layers)
SLICEGRAPH_CACHED(Limits)
SLICEGRAPH_CACHED(Plan)
SLICEGRAPH_CACHED(Section)

void save_mesh(Saver& out, const Mesh& mesh) {
  const auto& [vertices, triangles, bodies, unmended] = mesh.as_read();
  out(vertices, triangles, bodies, unmended != nullptr);
  if (unmended) out(*unmended);
  out(mesh.placement());
}

Mesh load_mesh(Loader& in) {
  MeshData data;
  in(data.vertices, data.triangles, data.bodies);
  if (in.take<bool>()) data.unmended = std::make_shared<UnmendedMesh>(in.take<UnmendedMesh>());
  return Mesh(std::move(data)).placed_by(in.take<Transform>());
}

std::optional<std::string> Mesh::to_cache(const Mesh& value, std::size_t most) {
  Saver out(most);
  save_mesh(out, value);
  return std::move(out).bytes();
}

Mesh Mesh::from_cache(std::string_view bytes) {
  Loader in(bytes);
  return load_mesh(in);
}

std::optional<std::string> ContourErrors::to_cache(const ContourErrors& value, std::size_t most) {
  const auto& [layers, own, middle, bottom, examples] = value;
  Saver out(most);
  out(*layers, own, middle, bottom, examples);
  return std::move(out).bytes();
}

ContourErrors ContourErrors::from_cache(std::string_view bytes) {
  Loader in(bytes);
  ContourErrors errors{std::make_shared<Layers>(in.take<Layers>())};
  in(errors.own, errors.middle, errors.bottom, errors.examples);
  return errors;
}

}  // namespace slicegraph
