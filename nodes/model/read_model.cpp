#include "model/read_model.hpp"

#include "geometry/facets.hpp"
#include "model/formats.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "model/place.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Far beyond any part, and small enough that products of coordinates stay finite.
constexpr double largest_coordinate = 1e12;

MeshData parse(const std::filesystem::path& path, const ReadOptions& options,
               std::vector<std::string>& warnings) {
  const std::string source = path.string();
  const std::string extension = lower(path.extension().string());
  std::error_code unreadable;
  if (std::filesystem::file_size(path, unreadable) == 0) throw BadInput("{}: is empty", source);
  if (extension == ".3mf" && !unreadable) {
    if (options.unit) warnings.push_back(source + " states its own unit, so units is ignored");
    return read_3mf(path, options.plate, warnings);
  }

  const auto reader = extension == ".stl"   ? read_stl
                      : extension == ".obj" ? read_obj
                      : extension == ".off" ? read_off
                      : extension == ".ply" ? read_ply
                                            : nullptr;
  std::string bytes = read_file(path);
  if (reader == nullptr) {
    throw BadInput("{}: unknown kind of model; the name must end in .stl, .obj, .off, .ply or .3mf",
                   source);
  }
  MeshData mesh = reader(std::move(bytes), source);
  if (options.unit) {
    for (Vec3& vertex : mesh.vertices) vertex = *options.unit * vertex;
  }
  return mesh;
}

Mesh read_one(const std::filesystem::path& path, const ReadOptions& options,
              std::vector<std::string>& warnings) {
  MeshData data = parse(path, options, warnings);
  if (data.triangles.empty()) throw BadInput("{}: holds no triangles to print", path.string());
  drop_unused_vertices(data);
  if (!std::ranges::all_of(data.vertices,
                           [](const Vec3& p) { return length(p) < largest_coordinate; })) {
    throw BadInput("{}: has a coordinate beyond {} mm", path.string(), largest_coordinate);
  }
  const double volume = signed_volume(data);
  if (volume == 0) throw BadInput("{}: its triangles enclose no volume", path.string());
  if (volume < 0) turn_inside_out(data);
  if (const std::size_t open = count_open_edges(data); open > 0) {
    warnings.push_back(fmt::format("{} is not closed: {} edges border a hole or a flipped face",
                                   path.string(), open));
  }
  data.bodies = {{path.filename().string(), 0, data.triangles.size()}};
  return Mesh(std::move(data));
}

}  // namespace

Mesh read_model(const std::vector<std::filesystem::path>& paths, const ReadOptions& options,
                std::vector<std::string>& warnings) {
  std::vector<Mesh> bodies;
  bodies.reserve(paths.size());
  for (const auto& path : paths) bodies.push_back(read_one(path, options, warnings));
  return set_on_bed(bodies);
}

}  // namespace slicegraph
