#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Subtract : CombinesVolumes<Boolean::subtract> {
  static constexpr About about{"vdb.subtract", "What is in a solid but not in another."};
};
SLICEGRAPH_NODE(Subtract);

}  // namespace
}  // namespace slicegraph
