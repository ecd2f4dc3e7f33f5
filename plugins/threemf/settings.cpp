#include "plate_node.hpp"

namespace slicegraph {
namespace {

struct Settings : PlateNode {
  static constexpr About about{"threemf.settings", "What a plate's project says of its printer."};

  Output<PrinterSettings> settings{this, "settings", "For a machine's node."};

  void run() override { settings = plate->settings; }
};
SLICEGRAPH_NODE(Settings);

}  // namespace
}  // namespace slicegraph
