#include "common/adapter.hpp"
#include "face_report/face_section.hpp"

namespace slicegraph {
namespace {

struct Report : Adapter {
  static constexpr About about{"exact.report", "Draws and lists a solid's faces, for a report."};

  Input<Faces> faces{this, "faces", "The faces of the solid."};
  Input<Mesh> mesh{this, "mesh", "The placed tessellation of those faces."};
  Output<Section> section{this, "section", "The section, for the input 'sections' of report.html."};

  void run() override { section = face_section(*faces, *mesh); }
};
SLICEGRAPH_NODE(Report);

}  // namespace
}  // namespace slicegraph
