#include "model/mesh_building.hpp"
#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct MakeMesh : TakesVolume {
  static constexpr About about{"vdb.mesh", "Turns a volume into triangles."};
  Output<Mesh> mesh{this, "mesh", "The surface of the solid."};

  void run() override {
    MeshData surface = mesh_of(*volume);
    drop_unused_vertices(surface);
    surface.bodies = {{"the volume", 0, surface.triangles.size()}};
    mesh = Mesh(std::move(surface));
  }
};
SLICEGRAPH_NODE(MakeMesh);

}  // namespace
}  // namespace slicegraph
