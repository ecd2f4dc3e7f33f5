#include "solve/baselines/uniform.hpp"
#include "solve/optimal/choices.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

/// The ways to pick from a family that need nothing but its curve.
struct CountChoice {
  Node* node;
  Param<std::optional<int>> layers{node, "layers", layers_help, a_number({.least = 1})};
  Param<std::optional<double>> max_error{node, "max_error", max_error_help, a_number(non_negative)};

  [[nodiscard]] Goal goal_for(const CostPtr& cost) const {
    Goal goal{cost, cost};
    if (layers.is_set()) goal.objective = PlanObjective::count(**layers);
    if (max_error.is_set()) goal.objective = PlanObjective::error(**max_error);
    return goal;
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
  Input<SliceCost> time{this, "time", "The seconds that each layer takes, for the curve.",
                        Need::optional};
  Output<PlanFamily> family{this, "family", "The best plan for every layer count."};
  Output<Curve> uniform{this, "uniform", "The error of uniform layers of every thickness."};

  void run() override {
    std::vector<CostPtr> shown = measures.values();
    if (shown.empty()) shown = {cost.shared()};
    if (time) shown.push_back(Clock(time.shared()).slices());
    family = yielding_family(cost.shared(), *limits, shown, progress());
    uniform = uniform_curve({shown.front(), *limits});
  }
};
SLICEGRAPH_NODE(Family);

struct Pick : PlanNode {
  static constexpr About about{"solve.pick",
                               "One plan of a family; by default the knee of its curve."};

  Input<PlanFamily> family{this, "family", "The best plan for every layer count."};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes, for max_time.",
                        Need::optional};
  CountChoice choice{this};
  Param<std::optional<double>> max_time{this, "max_time", max_time_help, a_duration(positive)};

  void check() override {
    at_most_one({&choice.layers, &choice.max_error, &max_time});
    if (max_time.is_set() && !time) reject(max_time, "max_time needs the input 'time'");
  }
  void run() override {
    Goal goal = choice.goal_for(family->cost);
    if (time) goal.clock = std::make_shared<Clock>(time.shared());
    if (max_time.is_set()) goal.objective = PlanObjective::time(**max_time);
    deliver(best_plan(goal, family->limits, {.family = family.get()}, progress()));
  }
};
SLICEGRAPH_NODE(Pick);

struct LeastError : ToleranceSolver {
  static constexpr About about{"solve.least_error",
                               "The least total error for a layer count, in one node."};

  CountChoice choice{this};

  void check() override { at_most_one({&choice.layers, &choice.max_error}); }
  void run() override {
    Goal goal = choice.goal_for(cost.shared());
    goal.tolerance = given_tolerance();
    deliver(best_plan(goal, *limits, {}, progress()));
  }
};
SLICEGRAPH_NODE(LeastError);

struct FewestLayers : ToleranceSolver {
  static constexpr About about{"solve.fewest_layers",
                               "The fewest layers that are each within a tolerance."};

  Param<bool> allow_excess{this, "allow_excess", allow_excess_help, {.fallback = "false"}};
  Param<std::optional<double>> cut_at_changes{this, "cut_at_changes", cut_at_changes_help,
                                              a_number(positive)};

  void run() override {
    const Goal goal{.cost = cost.shared(),
                    .metric = cost.shared(),
                    .objective = {PlanObjective::Kind::fewest_layers},
                    .tolerance = given_tolerance(),
                    .allow_excess = *allow_excess};
    deliver(best_plan(goal, *limits, {*cut_at_changes}, progress()));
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
