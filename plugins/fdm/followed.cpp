#include "common/printer_input.hpp"
#include "fdm/top_surface.hpp"

namespace slicegraph {
namespace {

struct Followed : Adapter {
  static constexpr About about{
      "fdm.followed",
      "Weights that discount the gentle tops whose stairs go if paths follow them."};

  Input<Limits> limits{this, "limits", "The range of thickness, whose middle the discount is for."};
  PrinterInput printer{this, Printer::Process::filament};
  Output<Weights> weights{
      this, "weights", "The share of its error that each point keeps, if they do.", Need::optional};

  void run() override {
    if (printer.input->paths.follows_surface)
      weights = weights_after_following(*limits, printer->paths.line_width);
  }
};
SLICEGRAPH_NODE(Followed);

}  // namespace
}  // namespace slicegraph
