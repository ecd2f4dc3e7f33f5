#include "common/writer.hpp"
#include "threemf/write_3mf.hpp"

namespace slicegraph {
namespace {

struct WriteSlices : Writer {
  static constexpr About about{"threemf.write_slices",
                               "Writes a part and its contours as 3MF with the slice extension."};
  WriteSlices() : Writer("layers.3mf") {}
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Layers> layers{this, "layers", "The contours of the part's layers."};

  void run() override { write_slices(*mesh, *layers, context->path_for(*file)); }
};
SLICEGRAPH_NODE(WriteSlices);

}  // namespace
}  // namespace slicegraph
