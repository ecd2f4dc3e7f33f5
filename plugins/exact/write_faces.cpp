#include "common/writer.hpp"
#include "model/face_tolerances.hpp"

namespace slicegraph {
namespace {

struct WriteFaces : Writer {
  static constexpr About about{"exact.write_faces", "Writes a solid's faces as CSV."};
  WriteFaces() : Writer("faces.csv") {}
  Input<Faces> faces{this, "faces", "The faces of the solid."};

  void run() override { context->write(*file, faces_csv(*faces)); }
};
SLICEGRAPH_NODE(WriteFaces);

}  // namespace
}  // namespace slicegraph
