// The nodes that time a plan as the project's slicer will.
#include "estimate/project_time.hpp"
#include "estimate/sliced_file.hpp"
#include "estimate/slicer_clock.hpp"
#include "geometry/facets.hpp"
#include "machine/printer.hpp"
#include "plate_node.hpp"
#include "project/read/project_machine.hpp"
#include "project/rules/decision.hpp"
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

struct Slice : PlateNode {
  static constexpr About about{"threemf.slicer_time",
                               "Times a plan by letting the project's slicer slice a copy of it."};
  Input<Plan> plan{this, "plan", "A plan for the project's group."};

  Param<std::vector<std::string>> slicer{
      this,
      "slicer",
      "The program of the project's slicer, whose own estimate then holds the time budget.",
      {.type = ParamType::program, .required = true}};
  Param<double> timeout{this, "slicer_timeout",
                        "The slicer is stopped if one slicing takes longer.",
                        a_duration(positive, "15min")};
  Output<Plan> timed{this, "plan", "The plan, with the slicer's seconds for each layer."};

  void run() override {
    if (!plate->project)
      throw BadInput("slicer needs a slicer's project as the model, neither turned nor scaled");
    timed =
        with_times(*plan, seconds_by_slicer(*plate->project, {plate->group, plan.get()},
                                            consent_for(*plate), {*slicer, *timeout}, progress()));
  }
};
SLICEGRAPH_NODE(Slice);

struct Calibrate : PlateNode {
  static constexpr About about{
      "threemf.sliced_time",
      "Scales an estimate of the time, height by height, to match exported G-code."};
  Input<SliceCost> estimate{this, "time", "The estimate."};
  Input<Limits> limits{this, "limits", "The limits for the part."};
  Input<Mesh> mesh{this, "mesh", "The placed part, to check that the G-code is for it.",
                   Need::optional};

  Param<std::filesystem::path> sliced{
      this,
      "sliced",
      "G-code that your slicer made of this model, plain or as .gcode.3mf. It calibrates the time.",
      {.is_protected = true}};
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
