#include "vdb/volumes.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Offset : ChangesVolume {
  static constexpr About about{"vdb.offset", "Grows or shrinks a solid."};
  Param<double> distance{this, "offset", "How far to grow the part; negative to shrink it.",
                         a_length({}, "0")};

  void run() override { result = offset(*volume, *distance, *max_memory); }
};
SLICEGRAPH_NODE(Offset);

}  // namespace
}  // namespace slicegraph
