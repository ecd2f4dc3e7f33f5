#include "estimate/project_time.hpp"
#include "geometry/facets.hpp"
#include "machine/printer.hpp"
#include "plate_node.hpp"
#include "project/read/project_machine.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Estimate : PlateNode {
  static constexpr About about{
      "threemf.estimate",
      "The seconds that a project's slicer will give a slice, and a whole plan."};
  Input<Mesh> mesh{this, "mesh", "The project's group, as it is planned."};
  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  Input<Printer> printer{this, "printer", "The machine, with the user's own settings."};
  Input<SliceCost> otherwise{this, "time", "The estimate for a model that is no such project.",
                             Need::optional};
  Output<SliceCost> cost{this, "cost", "What each slice costs.", Need::optional};

  void run() override {
    cost = otherwise.shared();
    if (!printer->is_timed_by_project) return;
    if (printer->filament.time_factor != 1)
      context->warn("time_factor has no effect: a project's times are its slicer's");
    Overrides stated;
    for (const auto& [name, value] : printer->given) {
      if (const char* setting = setting_for(name, plate->project->settings)) {
        stated[setting] = show(value);
      } else {
        context->warn(name + " has no effect: the project's time does not go by it");
      }
    }
    cost = CostPtr(
        project_time(plate->project, plate->group, *mesh, fitted_to(*mesh, *limits), stated));
  }
};
SLICEGRAPH_NODE(Estimate);

}  // namespace
}  // namespace slicegraph
