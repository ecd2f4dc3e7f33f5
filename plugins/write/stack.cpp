#include "write/stack.hpp"
#include "common/writer.hpp"
#include "layer_writer.hpp"
#include "write/stl.hpp"

namespace slicegraph {
namespace {

struct WriteStack : Writer {
  static constexpr About about{"write.stack",
                               "Writes the extruded layers as a closed STL, for any slicer."};
  WriteStack() : Writer("stack.stl") {}
  Input<Layers> layers{this, "layers", layers_help};

  void run() override { write_stl(stack_of(*layers), context->path_for(*file)); }
};
SLICEGRAPH_NODE(WriteStack);

}  // namespace
}  // namespace slicegraph
