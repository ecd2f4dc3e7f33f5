#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Intersect : CombinesVolumes<Boolean::intersect> {
  static constexpr About about{"vdb.intersect", "What is in both of two solids."};
};
SLICEGRAPH_NODE(Intersect);

}  // namespace
}  // namespace slicegraph
