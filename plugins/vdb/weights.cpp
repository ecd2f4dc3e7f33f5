#include "common/adapter.hpp"
#include "vdb/vdb_file.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct ReadWeights : Adapter {
  static constexpr About about{"vdb.weights",
                               "Weights from a grid of floats, in the placed part's coordinates."};
  GridParams source{this};
  Output<Weights> weights{this, "weights", "How much each point matters."};

  void run() override { weights = read_vdb_weights(*source); }
};
SLICEGRAPH_NODE(ReadWeights);

}  // namespace
}  // namespace slicegraph
