#include "common/adapter.hpp"
#include "machine/corrections.hpp"
#include "machine/printer.hpp"

namespace slicegraph {
namespace {

struct CompensateOutlines : Adapter {
  static constexpr About about{"machine.compensate",
                               "Moves contours against a machine's outline_offset, as fdm, resin "
                               "and laser do by themselves."};

  Input<Layers> layers{this, "layers", "The contours that are wanted."};
  Input<Printer> printer{this, "printer", "The machine and its settings.", Need::optional};
  Output<Layers> moved{this, "layers", "The contours to command."};

  void run() override {
    std::vector<std::string> warnings;
    moved =
        compensated(layers.shared(), printer ? printer->outline_offset : 0, warnings, progress());
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(CompensateOutlines);

}  // namespace
}  // namespace slicegraph
