#include "solve/choices.hpp"
#include "solve/optional_pins.hpp"
#include "solve/plan_family.hpp"
#include "solve/within_time.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

/// The ways to pick from a family that need nothing but its curve.
struct CountChoice {
  explicit CountChoice(Node* node)
      : layers{node, "layers", layers_help, a_number({.least = 1})},
        max_error{node, "max_error", "Take the fewest layers whose total error is within this.",
                  a_number(non_negative)} {}

  Param<std::optional<int>> layers;
  Param<std::optional<double>> max_error;

  [[nodiscard]] Plan pick(const PlanFamily& family, Context& context) const {
    const Curve& curve = family.curve;
    const int count = layers.is_set()      ? **layers
                      : max_error.is_set() ? count_within_error(curve, **max_error)
                                           : knee_count(curve);
    context.say(fmt::format("Feasible: {} to {} layers{}", curve.counts.front(),
                            curve.counts.back(),
                            layers.is_set() || max_error.is_set()
                                ? ""
                                : fmt::format("; took {}, the knee of the error curve", count)));
    return plan_with_count(family, count);
  }
};

struct Family : Adapter {
  static constexpr About about{"solve.family",
                               "The plan of least total error for every layer count."};

  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Inputs<SliceCost> measures{this, "measures",
                             "The costs for the curve, the error first; by default the cost.",
                             Need::optional};
  Output<PlanFamily> family{this, "family", "All the plans."};

  void run() override {
    family = plan_family({cost.shared(), *limits}, measures.values(), progress());
  }
};
SLICEGRAPH_NODE(Family);

struct Pick : Adapter {
  static constexpr About about{"solve.pick",
                               "One plan of a family; by default the knee of its curve."};

  Input<PlanFamily> family{this, "family", "The plans."};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes, for max_time.",
                        Need::optional};
  CountChoice choice{this};
  Param<std::optional<double>> max_time{this, "max_time",
                                        "Take the least error that can be built in this time.",
                                        a_duration(positive)};
  Output<Plan> plan{this, "plan", "Layer boundaries, bottom up."};

  void check() override {
    at_most_one({&choice.layers, &choice.max_error, &max_time});
    if (max_time.is_set() && !time) reject(max_time, "max_time needs the input 'time'");
  }
  void run() override {
    Plan result = max_time.is_set() ? within_time(*family, time.shared(), **max_time, progress())
                                    : choice.pick(*family, *context);
    warn_all(describe_excess(result, *family->cost));
    plan = std::move(result);
  }
};
SLICEGRAPH_NODE(Pick);

struct LeastError : ToleranceSolver {
  static constexpr About about{"solve.least_error",
                               "The least total error for a layer count, in one node."};

  CountChoice choice{this};

  void check() override { at_most_one({&choice.layers, &choice.max_error}); }
  void run() override {
    const SliceGraph slices = tolerance.is_set() ? graph().within(chosen_tolerance()) : graph();
    Plan result = choice.pick(plan_family(slices, {}, progress()), *context);
    result.tolerance = slices.tolerance();
    deliver(std::move(result));
  }
};
SLICEGRAPH_NODE(LeastError);

struct FewestLayers : ToleranceSolver {
  static constexpr About about{"solve.fewest_layers",
                               "The fewest layers that are each within a tolerance."};

  Param<bool> allow_excess{this,
                           "allow_excess",
                           "Where no layer is within the tolerance, take the thinnest and warn.",
                           {.fallback = "false"}};
  Param<std::optional<double>> cut_at_changes{
      this, "cut_at_changes",
      "Put a boundary where the profile jumps by more than this, such as 0.5.", a_number(positive)};

  void run() override {
    const double bound = chosen_tolerance();
    std::vector<std::string> warnings;
    const SliceGraph slices = cut_at_changes.is_set()
                                  ? pin_sharp_changes(graph(), bound, **cut_at_changes, warnings)
                                  : graph();
    warn_all(warnings);
    deliver(fewest_layers(slices, bound, *allow_excess ? Excess::minimise : Excess::refuse,
                          progress()));
  }
};
SLICEGRAPH_NODE(FewestLayers);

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
