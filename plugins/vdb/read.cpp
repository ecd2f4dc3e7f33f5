#include "vdb/vdb_file.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Read : MakesVolume {
  static constexpr About about{"vdb.read", "Reads a level set or a fog volume."};
  GridParams source{this};

  void run() override { result = read_vdb(*source, *max_memory); }
};
SLICEGRAPH_NODE(Read);

}  // namespace
}  // namespace slicegraph
