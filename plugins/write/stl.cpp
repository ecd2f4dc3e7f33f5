#include "write/stl.hpp"
#include "common/writer.hpp"

namespace slicegraph {
namespace {

struct WriteStl : Writer {
  static constexpr About about{"write.stl", "Writes a part as it is placed, as a binary STL."};
  WriteStl() : Writer("part.stl") {}
  Input<Mesh> mesh{this, "mesh", "The part."};

  void run() override { write_stl(*mesh, context->path_for(*file)); }
};
SLICEGRAPH_NODE(WriteStl);

}  // namespace
}  // namespace slicegraph
