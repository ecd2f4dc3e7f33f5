#include "estimate/slicer_clock.hpp"
#include "plate_node.hpp"

namespace slicegraph {
namespace {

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

}  // namespace
}  // namespace slicegraph
