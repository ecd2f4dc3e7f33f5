#include "common/goal_node.hpp"
#include "metric/bounds.hpp"
#include "request_params.hpp"

namespace slicegraph {
namespace {

struct MakeGoal : GoalNode {
  static constexpr About about{
      "solve.goal",
      "What a plan must achieve: a count, an error, a time, a tolerance or a quality."};

  Input<SliceCost> metric{this, "metric", "What max_error bounds, if not the cost.",
                          Need::optional};
  Input<Mesh> mesh{this, "mesh", "The placed part, for a quality, and for a budget without a time.",
                   Need::optional};
  Input<Surface> surface{
      this, "surface", "Samples to use for a quality, instead of the mesh's own.", Need::optional};
  Input<Weights> weights{this, "weights", "How much each point matters to a quality.",
                         Need::optional};
  Input<Clock> clock{this, "clock", "In place of 'time', for a device whose layers share work.",
                     Need::optional};
  Input<PriorPrint> prior{this, "prior", "The print to beat.", Need::optional};
  RequestParams asked{this};

  void check() override {
    asked.check();
    if (asked.quality.is_set() && !mesh) reject(asked.quality, "quality needs the input 'mesh'");
  }

  void run() override {
    const PlanRequest request = by_solver(in_effect(*asked, *limits, prior.get()));
    Goal costs{cost.shared(), metric ? metric.shared() : cost.shared(),
               clock ? clock.shared() : clock_for(request.objective.needs_clock(), mesh, limits)};
    if (request.quality)
      costs.quality = {
          *request.quality,
          SampledPart{*mesh, *limits, surface.shared(), nullptr, progress()}.surface_error(
              *request.quality, weights.shared())};
    if (prior) costs.yardstick = prior->layers;
    warn_of_idle_values(request, costs.clock != nullptr);
    deliver(goal_for(request, std::move(costs)));
  }

 private:
  void warn_of_idle_values(const PlanRequest& request, bool has_clock) const {
    // No layer misses the surface by much more than its thickness.
    if (request.tolerance && !request.tolerance_is_length && cost->info().unit == "mm" &&
        *request.tolerance > 10 * limits->height(limits->thickest())) {
      context->warn(fmt::format(
          "tolerance={0} is {0} mm, which bounds nothing; for micrometres write tolerance={0}um",
          asked.tolerance.value.items.front().text));
    }
    if (limits->are_layers_given && solver.origin() == Origin::given)
      context->warn("solver has no effect: the layers are given");
    if (has_clock || !printer || !printer->serves_only_plans) return;
    for (const auto& value : printer->given)
      context->warn(
          value.first +
          " has no effect on the plan, which has no time without a machine, a process or a budget");
  }
};
SLICEGRAPH_NODE(MakeGoal);

}  // namespace
}  // namespace slicegraph
