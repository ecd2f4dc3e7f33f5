#include "common/adapter.hpp"
#include "common/step_params.hpp"
#include "data/prior_print.hpp"
#include "metric/bounds.hpp"

namespace slicegraph {
namespace {

struct Bounded : Adapter {
  static constexpr About about{"metric.bounded",
                               "A metric with the slices forbidden that break a bound, and with "
                               "any charge for thin plates."};

  Input<SliceCost> metric{this, "metric", "The error of each slice."};
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits",
                       "The limits, whose fixed first layer is exempt from bounds."};
  Input<Weights> weights{this, "weights", "Those that the metric has.", Need::optional};
  Input<Weights> regions{this, "regions", "Regions with tolerances, from weight.tolerances.",
                         Need::optional};
  Input<SliceCost> regional{this, "regional",
                            "An error over the tolerance of its region; by default the cusp.",
                            Need::optional};
  Input<SliceCost> face_cusp{
      this, "face_cusp", "The cusp over the tolerance of its face, in place of face_tolerances.",
      Need::optional};
  Input<Mesh> original{this, "original",
                       "If the mesh was remade: the placed part that files refer to.",
                       Need::optional};
  Input<Surface> surface{this, "surface", "Samples to use, instead of the mesh's own.",
                         Need::optional};
  Input<Columns> columns{this, "columns", "Columns to use, instead of sampling the mesh.",
                         Need::optional};
  Input<PriorPrint> prior{this, "prior", "The print to beat, which has a default for max_cusp.",
                          Need::optional};

  Param<std::optional<double>> max_cusp{this, "max_cusp", "The largest cusp of any layer.",
                                        a_length(non_negative)};
  FaceToleranceParams faces{this};
  Param<std::optional<double>> topology{
      this, "topology", "What each mm² of endangered thin plates and gaps adds to a layer's error.",
      a_number(non_negative)};
  Param<std::optional<double>> max_topology_area{
      this, "max_topology_area",
      "The most mm² of thin plates and gaps that one layer may endanger.", a_number(non_negative)};
  Param<std::optional<double>> max_step{
      this, "max_overhang_step",
      "The farthest that a layer may step out over the one below, such as half a line's width.",
      a_length(positive)};
  Param<std::optional<double>> min_layer{
      this, "min_overhang_layer", "The thinnest layer that may hold a steep overhang or a bridge.",
      a_length(positive)};
  Param<double> angle{this, "overhang_angle",
                      "Overhangs that lean out more are steep; degrees from the vertical.",
                      a_number({.least = 0, .most = 90}, "45")};
  Param<double> least_area{this, "min_overhang_area",
                           "The limits on overhangs ignore smaller ones; mm², seen from below.",
                           a_number(non_negative, "0.25")};
  using Text = Param<std::optional<std::string>>;
  Text metric_name{
      this, "metric_name",
      "The metric's name. After a search by a tolerance, the default gives way to the cusp."};
  Param<std::vector<std::string>> up{this, "up", "The build direction, which auto searches for."};
  Text tolerance{this, "tolerance", "The tolerance, which that search goes by too."};

  Output<SliceCost> cost{this, "cost", "What a plan is solved for."};
  Output<SliceCost> error{this, "metric", "The same without bounds and charges."};
  Output<SliceCost> cusp{this, "cusp", "The cusp, if it is bounded.", Need::optional};

  void check() override {
    faces.check();
    if (!min_layer.is_set()) ignore(angle, "there is no min_overhang_layer");
    if (!min_layer.is_set() && !max_step.is_set())
      ignore(least_area, "there is no max_overhang_step or min_overhang_layer");
    // The search goes by the cusp, and one tolerance must not mean two things.
    const bool is_searched =
        tolerance.is_set() && up.is_set() && equal_ignoring_case((*up).front(), "auto");
    if (is_searched && metric_name.origin() == Origin::fallback &&
        *metric_name == "metric.volume_error")
      settle(metric_name, {{.text = "metric.cusp"}}, "up=auto");
    for (ParamSlot* param : std::initializer_list<ParamSlot*>{&up, &tolerance}) {
      if (!is_searched) param->value = {};  // So the cache keeps this cost for any tolerance.
      ignore(*param, "no plan is solved for it");
    }
  }

  void run() override {
    const SampledPart part{*mesh, *limits, surface.shared(), columns.shared(), progress()};
    const CostPtr chosen =
        metric_name.value.settled_by.empty() ? metric.shared() : part.cusp(weights.shared());
    LayerDemands demands{*topology,         *max_topology_area,
                         regional.shared(), face_cusp.shared(),
                         stated(max_cusp),  {*max_step, *min_layer, *angle, *least_area}};
    if (regions && !regional) demands.regions = part.cusp(regions.shared());
    if (faces.tolerances.is_set() && !face_cusp) {
      demands.faces =
          part.cusp(call<Weights>("weight.face_tolerances", faces.values(),
                                  {{"mesh", mesh.shared()}, {"original", original.shared()}}));
    }
    if (prior && !max_cusp.is_set() && !max_cusp.value.is_cleared)
      demands.max_cusp = {prior->max_cusp};
    std::vector<std::string> warnings;
    const BoundedCost result = with_demands(chosen, part, demands, warnings);
    warn_all(warnings);
    cost = result.cost;
    error = chosen;
    cusp = result.cusp;
  }
};
SLICEGRAPH_NODE(Bounded);

}  // namespace
}  // namespace slicegraph
