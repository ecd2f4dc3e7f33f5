#include "printer_node.hpp"

namespace slicegraph {
namespace {

struct Laser : PrinterNode {
  static constexpr About about{"machine.laser", "A laser cutter, whose build volume is a board."};

  LaserParams cutting{this};
  Param<std::vector<double>> sheets{
      this, "sheets", "The thicknesses in stock, if not the machine's.", a_length(positive)};
  Param<double> kerf{this, "kerf", "The width of the cut, which the pieces are widened for.",
                     a_length(up_to_a_metre, "0.15")};

  void describe(Printer& result) override {
    require_process(result, Printer::Process::laser);
    if (sheets.is_set()) range.thicknesses.value = sheets.value;
    if (result.build_volume.empty()) result.build_volume = {600, 400};
    result.fit = Printer::Fit::any;
    result.laser = cutting.laser();
    result.laser.kerf = *kerf;
  }
};
SLICEGRAPH_NODE(Laser);

}  // namespace
}  // namespace slicegraph
