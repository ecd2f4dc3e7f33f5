#include "model/read_model.hpp"

#include "geometry/facets.hpp"
#include "model/formats.hpp"
#include "model/mend.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"

namespace slicegraph {

PlainReader plain_reader_for(const std::filesystem::path& path) {
  const std::string extension = lower(path.extension().string());
  return extension == ".stl"   ? read_stl
         : extension == ".obj" ? read_obj
         : extension == ".off" ? read_off
         : extension == ".ply" ? read_ply
                               : nullptr;
}

Mesh read_model(const std::filesystem::path& path, double unit,
                std::vector<std::string>& warnings) {
  const InputFile file(path);
  if (file.size() == 0) throw BadInput("{}: is empty", file.name());
  if (lower(path.extension().string()).ends_with("gcode"))
    throw BadInput("{}: this is G-code; give the model or the project that it was sliced from",
                   file.name());
  if (plain_reader_for(path) == nullptr) {
    throw BadInput(
        "{}: unknown kind of model; the name must end in .stl, .obj, .off, .ply, .3mf, .amf, "
        ".gltf, .glb, .step, .stp "
        "or .vdb, or a plugin must have a reader for it",
        file.name());
  }
  return as_mended_solid(plain_reader_for(path)(file), unit, path, warnings);
}

Mesh as_mended_solid(MeshData data, double unit, const std::filesystem::path& path,
                     std::vector<std::string>& warnings) {
  for (Vec3& vertex : data.vertices) vertex = unit * vertex;
  return as_solid(mended(std::move(data), path.string(), warnings), path, warnings);
}

Mesh as_solid(MeshData data, const std::filesystem::path& path,
              std::vector<std::string>& warnings) {
  if (data.triangles.empty()) throw BadInput("{}: holds no triangles to print", path.string());

  const double volume = signed_volume(data);
  if (volume == 0) throw BadInput("{}: its triangles enclose no volume", path.string());
  if (volume < 0) turn_inside_out(data);
  if (const std::size_t open = count_open_edges(data); open > 0) {
    warnings.push_back(
        fmt::format("{} is not closed: {} edges border a hole", path.string(), open));
  }
  if (data.bodies.empty()) data.bodies = {{.triangle_count = data.triangles.size()}};
  for (MeshData::Body& body : data.bodies) body.name = path.filename().string();
  return Mesh(std::move(data));
}

}  // namespace slicegraph
