#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Place : TakesVolume {
  static constexpr About about{"vdb.place", "Sets a volume on the bed."};
  Output<Volume> placed{this, "volume", "The solid, with its lowest point at z = 0."};

  void run() override { placed = volume_on_bed(*volume); }
};
SLICEGRAPH_NODE(Place);

}  // namespace
}  // namespace slicegraph
