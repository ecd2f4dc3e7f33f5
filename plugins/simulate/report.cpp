#include "beads/built_files.hpp"
#include "common/writer.hpp"

namespace slicegraph {
namespace {

struct Report : Writer {
  static constexpr About about{"simulate.report",
                               "Writes a page with a map of the error on the part's surface."};
  Report() : Writer("report.html") {}
  Input<Built> built{this, "built", "From simulate.beads."};
  Input<Mesh> mesh{this, "mesh", "The placed part."};

  void run() override {
    context->write(*file, built_report(*built, *mesh, context->earlier_warnings()));
  }
};
SLICEGRAPH_NODE(Report);

}  // namespace
}  // namespace slicegraph
