#include "common/writer.hpp"
#include "layer_writer.hpp"
#include "write/common_layer_interface.hpp"

namespace slicegraph {
namespace {

struct WriteCli : Writer {
  static constexpr About about{"write.cli", "Writes contours in the Common Layer Interface."};
  WriteCli() : Writer("layers.cli") {}
  Input<Layers> layers{this, "layers", layers_help};
  Param<std::string> encoding{this, "encoding", "The encoding of the Common Layer Interface file.",
                              one_of({"ascii", "binary"})};

  void run() override {
    context->write(*file, common_layer_interface(
                              *layers, *encoding == "ascii" ? Encoding::ascii : Encoding::binary));
  }
};
SLICEGRAPH_NODE(WriteCli);

}  // namespace
}  // namespace slicegraph
