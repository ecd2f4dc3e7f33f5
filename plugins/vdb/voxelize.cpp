#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Voxelize : MakesVolume {
  static constexpr About about{"vdb.voxelize", "Turns a mesh into a volume, closing its holes."};
  Input<Mesh> mesh{this, "mesh", "The part. It may have holes, and shells that overlap."};
  Param<double> voxel{this, "voxel", "The size of a voxel.", a_length({.least = 1e-4}, "0.1")};
  Param<std::optional<double>> max_hole{
      this, "max_hole", "The widest hole to close; by default a quarter of the part's diagonal.",
      a_length(non_negative)};

  void run() override {
    std::vector<std::string> warnings;
    result = voxelize(*mesh, *voxel, *max_hole, *max_memory, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Voxelize);

}  // namespace
}  // namespace slicegraph
