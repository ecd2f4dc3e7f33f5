#include "common/adapter.hpp"
#include "model/mesh_building.hpp"
#include "model/read_model.hpp"
#include "vdb/vdb_file.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct ReadMesh : Adapter {
  static constexpr About about{"vdb.read_mesh",
                               "Reads a volume's surface. model.read calls on it for such files."};
  GridParams source{this};
  Param<double> unit{this, "unit", "The length of the file's unit.", a_length(positive, "1")};
  Output<Mesh> mesh{this, "mesh", "The surface, where the file has it."};

  void run() override {
    MeshData surface = read_vdb_surface(*source);
    for (Vec3& vertex : surface.vertices) vertex = *unit * vertex;
    require_coordinates_in_range(surface, *source.path);
    std::vector<std::string> warnings;
    mesh = as_solid(std::move(surface), *source.path, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(ReadMesh);

}  // namespace
}  // namespace slicegraph
