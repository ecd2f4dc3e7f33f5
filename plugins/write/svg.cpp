#include "layer_writer.hpp"
#include "write/drawings.hpp"

namespace slicegraph {
namespace {

struct WriteSvg : ColourWriter {
  static constexpr About about{"write.svg", "Writes an SVG for each layer, all on one page size."};
  WriteSvg() : ColourWriter("layers") {}
  Input<Layers> layers{this, "layers", layers_help};

  void run() override {
    write_each_layer(*this, *layers, "svg",
                     [&](const Drawing& drawing) { return svg_of(drawing, colours()); });
  }
};
SLICEGRAPH_NODE(WriteSvg);

}  // namespace
}  // namespace slicegraph
