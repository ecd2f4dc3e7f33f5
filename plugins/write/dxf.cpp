#include "layer_writer.hpp"
#include "write/drawings.hpp"

namespace slicegraph {
namespace {

struct WriteDxf : DrawingWriter {
  static constexpr About about{"write.dxf", "Writes a DXF for each layer."};
  WriteDxf() : DrawingWriter("layers") {}
  Input<Layers> layers{this, "layers", layers_help};

  void run() override { write_each_layer(*this, *layers, "dxf", dxf_of); }
};
SLICEGRAPH_NODE(WriteDxf);

}  // namespace
}  // namespace slicegraph
