#include "common/adapter.hpp"
#include "laser/board_section.hpp"

namespace slicegraph {
namespace {

struct Report : Adapter {
  static constexpr About about{"laser.report", "Draws each board with its pieces, for a report."};

  Input<Boards> boards{this, "boards", "The pieces, laid out on boards."};
  Output<Section> section{this, "section", "The section, for the input 'sections' of report.html."};

  void run() override { section = board_section(*boards); }
};
SLICEGRAPH_NODE(Report);

}  // namespace
}  // namespace slicegraph
