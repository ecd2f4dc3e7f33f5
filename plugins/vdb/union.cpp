#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Union : CombinesVolumes<Boolean::unite> {
  static constexpr About about{"vdb.union", "What is in either of two solids."};
};
SLICEGRAPH_NODE(Union);

}  // namespace
}  // namespace slicegraph
