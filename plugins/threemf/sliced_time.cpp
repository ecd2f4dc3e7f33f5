#include "estimate/sliced_file.hpp"
#include "plate_node.hpp"
#include "project/rules/decision.hpp"

namespace slicegraph {
namespace {

struct Calibrate : PlateNode {
  static constexpr About about{
      "threemf.sliced_time",
      "Scales an estimate of the time, height by height, to match exported G-code."};
  Input<SliceCost> estimate{this, "time", "The estimate."};
  Input<Limits> limits{this, "limits", "The limits for the part."};
  Input<Mesh> mesh{this, "mesh", "The placed part, to check that the G-code is for it.",
                   Need::optional};

  Param<std::filesystem::path> sliced{this, "sliced",
                                      "G-code that your slicer made of this model, plain or as "
                                      ".gcode.3mf. It calibrates the time."};
  Output<SliceCost> time{this, "time",
                         "The seconds that each slice takes, by that slicer's clock."};

  void run() override {
    SlicedJob job{.mesh = mesh.get()};
    Plan present;
    if (const auto& project = plate->project) {
      const PlateGroup& group = plate->group;
      present = present_plan(group);
      job.plate = *group.plates.begin();
      if (project->settings.are_saved()) job.present = &present;
    }
    time = calibrated_by(*sliced, job, estimate.shared(), limits->for_top(estimate->top()));
  }
};
SLICEGRAPH_NODE(Calibrate);

}  // namespace
}  // namespace slicegraph
