#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Hollow : ChangesVolume {
  static constexpr About about{"vdb.hollow", "Keeps only a wall of a solid."};
  Param<double> wall{this, "wall", "Hollow the part, leaving a wall of this thickness.",
                     a_length(positive)};

  void run() override { result = hollow(*volume, *wall, *max_memory); }
};
SLICEGRAPH_NODE(Hollow);

}  // namespace
}  // namespace slicegraph
