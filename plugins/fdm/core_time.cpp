#include "common/printer_input.hpp"
#include "fdm/filament_time.hpp"
#include "fdm/nozzle.hpp"
#include "geometry/facets.hpp"

namespace slicegraph {
namespace {

struct CoreTime : Adapter {
  static constexpr About about{
      "fdm.core_time",
      "The time of thin layers that share a thick core, for planning both together."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "Which thin layers need a time."};
  Input<SliceCost> whole{this, "time", "The seconds of layers that are laid whole."};
  PrinterInput printer{this, Printer::Process::filament};
  Output<Clock> clock{this, "clock", "The time of skin and core, if there is a core.",
                      Need::optional};

  void run() override {
    const PathSettings& paths = printer.input->paths;
    if (paths.core_layer == 0) return;
    require_core_suits(paths.core_layer, limits->height(limits->thinnest()), paths.nozzle);
    clock = time_with_core(whole.shared(), *mesh, fitted_to(*mesh, *limits), paths,
                           printer->filament, progress());
  }
};
SLICEGRAPH_NODE(CoreTime);

}  // namespace
}  // namespace slicegraph
