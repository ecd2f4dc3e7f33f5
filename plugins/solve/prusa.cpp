#include "solve/baselines/prusa.hpp"

#include "geometry/facets.hpp"
#include "solve/policy/yardstick.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct Prusa : ToleranceSolver {
  static constexpr About about{"solve.prusa", "PrusaSlicer's adaptive layers, with its smoothing."};

  Input<Mesh> mesh{this, "mesh", "The placed part, whose slopes the rule goes by."};
  Param<std::optional<double>> slider{
      this, "slider", "PrusaSlicer's Quality / Speed, from 0, the finest, to 1; by default 0.5.",
      a_number(a_share)};
  Param<std::optional<double>> nominal_layer{
      this, "nominal_layer",
      "The layer height of the print settings, for the middle of the slider; by default a round "
      "one, such as 0.2.",
      a_length(positive)};
  Param<int> smoothing{this, "smoothing", "The radius of PrusaSlicer's Smooth; 0 for none.",
                       a_number({.least = 0, .most = 100}, "5")};
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};

  void check() override {
    at_most_one({&slider, &layers});
    if (layers.is_set()) ignore(nominal_layer, "layers sets the slider");
  }
  void run() override {
    if (limits->start_below)
      context->warn("start_below has no effect: this solver starts on the bed");
    const auto surface = triangle_surface(*mesh);
    deliver_by("the solver", [&](const SliceGraph& graph) {
      const PrusaRule rule(*surface, Completions(graph), *smoothing);
      if (layers.is_set()) return rule.with_count(**layers);
      const auto most = tolerance.is_set() ? given_tolerance() : std::nullopt;
      if (most && !slider.is_set()) {
        const auto exceeds = [&](const Plan& tried) {
          const std::vector<double>& errors = tried.objective()->layers;
          return std::any_of(errors.begin() + tried.first_free_layer(), errors.end(),
                             [&](double error) { return error > with_slack(*most); });
        };
        return rule.plans_around(exceeds).first;
      }
      const double nominal = (*nominal_layer).value_or(limits->height(usual_thickness(*limits)));
      return rule.plan(rule.deviation_at((*slider).value_or(0.5), nominal));
    });
  }
};
SLICEGRAPH_NODE(Prusa);

}  // namespace
}  // namespace slicegraph
