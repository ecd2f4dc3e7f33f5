#include "vdb/vdb_file.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Write : TakesVolume {
  static constexpr About about{"vdb.write", "Writes a volume as a level set."};
  Param<std::string> file{this, "file", "The file's name in the output folder.",
                          an_output("model.vdb")};
  Param<std::string> grid{this, "grid", "The grid's name.", {.fallback = "surface"}};

  void run() override { context->write(*file, vdb_bytes(*volume, *grid)); }
};
SLICEGRAPH_NODE(Write);

}  // namespace
}  // namespace slicegraph
