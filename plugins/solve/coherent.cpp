#include "common/adapter.hpp"
#include "solve/graph/explain.hpp"
#include "solve/optimal/choices.hpp"
#include "solve/optimal/fewest_layers.hpp"

namespace slicegraph {
namespace {

struct Coherent : Adapter {
  static constexpr About about{
      "solve.coherent", "The best plan when each layer also has a choice of how it is built."};

  Inputs<SliceCost> costs{this, "costs",
                          "One cost for each choice, which is named after its wire."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Param<std::vector<std::string>> switches{
      this, "switches",
      "The changes that are allowed, such as a>b for b on top of a. Staying always is."};
  Param<std::optional<int>> layers{
      this, "layers", "Take the least total error with this many layers.", a_number({.least = 1})};
  Param<std::optional<Amount>> tolerance{
      this, "tolerance", "Take the fewest layers that are each within this.", a_number(positive)};
  Output<Plan> plan{this, "plan", "Layer boundaries, and each layer's choice."};

  void check() override {
    at_most_one({&layers, &tolerance});
    if (!layers.is_set() && !tolerance.is_set()) reject("solve.coherent needs layers or tolerance");
    blame(switches, [&] { return parse_switches(*switches, costs.names()); });
  }
  void run() override {
    const SliceGraph graph(
        {costs.values(), costs.names(), parse_switches(*switches, costs.names())}, *limits);
    Plan result = layers.is_set() ? least_error_with_choices(graph, **layers, progress())
                                  : fewest_layers(graph, in_unit_of(graph.cost(), tolerance),
                                                  Excess::refuse, progress());
    warn_all(describe_excess(result, graph.cost()));
    plan = std::move(result);
  }
};
SLICEGRAPH_NODE(Coherent);

}  // namespace
}  // namespace slicegraph
