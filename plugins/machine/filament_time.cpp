#include "fdm/filament_time.hpp"
#include "common/printer_input.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct FilamentTime : Adapter {
  static constexpr About about{"machine.filament_time",
                               "The seconds that a filament printer takes for a slice."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  PrinterInput printer{this, Printer::Process::filament};
  Output<SliceCost> cost{this, "cost",
                         "What each slice costs, unless a project has its own estimate.",
                         Need::optional};

  void run() override {
    if (printer->is_timed_by_project) return;
    const PathSettings& paths = printer->plain_paths;
    cost = filament_time(*mesh, *limits, paths, printer->filament, printer->habits, progress());
    context->say(
        fmt::format("Times are for filament at {} and {} mm/s, with {} perimeters and {}% infill",
                    show(printer->filament.speeds.perimeter), show(printer->filament.speeds.infill),
                    paths.perimeters, show(100 * paths.infill)));
  }
};
SLICEGRAPH_NODE(FilamentTime);

}  // namespace
}  // namespace slicegraph
