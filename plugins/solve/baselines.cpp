#include "solve/compare.hpp"
#include "solve/greedy.hpp"
#include "solve/make_limits.hpp"
#include "solve/refinement.hpp"
#include "solve/uniform.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct Uniform : ToleranceSolver {
  static constexpr About about{"solve.uniform",
                               "Layers of one thickness, given as such, by count or by tolerance."};

  Param<std::optional<double>> layer{this, "layer", "The thickness.", a_length(positive)};
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};

  void check() override { at_most_one({&layer, &layers, &tolerance}); }
  void run() override {
    deliver(layer.is_set()    ? uniform_by_thickness(graph(), whole_thickness(**layer, *limits))
            : layers.is_set() ? uniform_by_count(graph(), **layers)
                              : uniform_within(graph(), chosen_tolerance()));
  }
};
SLICEGRAPH_NODE(Uniform);

struct Greedy : ToleranceSolver {
  static constexpr About about{"solve.greedy",
                               "Each layer as thick as the slope at its bottom allows."};

  void run() override { deliver(greedy(Completions(graph()), chosen_tolerance())); }
};
SLICEGRAPH_NODE(Greedy);

struct FacetSweep : ToleranceSolver {
  static constexpr About about{"solve.facet_sweep",
                               "Each layer as thick as the worst slope within it allows."};

  void run() override { deliver(facet_sweep(Completions(graph()), chosen_tolerance())); }
};
SLICEGRAPH_NODE(FacetSweep);

template <Strategy Which>
struct Refine : ToleranceSolver {
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};

  void check() override { at_most_one({&layers, &tolerance}); }
  void run() override {
    const Completions completions(graph());
    deliver(layers.is_set() ? Refinement(completions, Which).with_count(**layers)
                            : Refinement(completions, Which, chosen_tolerance()).last());
  }
};

struct FineToCoarse : Refine<Strategy::fine_to_coarse> {
  static constexpr About about{"solve.fine_to_coarse",
                               "Merges the thinnest layers, where that costs least."};
};
SLICEGRAPH_NODE(FineToCoarse);

struct CoarseToFine : Refine<Strategy::coarse_to_fine> {
  static constexpr About about{"solve.coarse_to_fine",
                               "Halves the thickest layers, where that gains most."};
};
SLICEGRAPH_NODE(CoarseToFine);

struct CoarseToFineAny : Refine<Strategy::coarse_to_fine_any> {
  static constexpr About about{"solve.coarse_to_fine_any",
                               "Splits the thickest layers at their best place."};
};
SLICEGRAPH_NODE(CoarseToFineAny);

struct UniformCurve : Adapter {
  static constexpr About about{"solve.uniform_curve",
                               "The total error of uniform layers of every thickness."};

  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "The thicknesses, and the first layer."};
  Output<Curve> curve{this, "curve", "Error against layer count."};

  void run() override { curve = uniform_curve({cost.shared(), *limits}); }
};
SLICEGRAPH_NODE(UniformCurve);

struct Compare : Adapter {
  static constexpr About about{"solve.compare",
                               "Runs every solver on one part, under the same limits."};

  Input<SliceCost> volume{this, "volume", "The cost for the solvers that aim at a count."};
  Input<SliceCost> cusp{this, "cusp", "The cost for those that aim at a tolerance."};
  Input<Limits> limits{this, "limits", "What every plan must hold."};
  Param<std::optional<int>> layers{this, "layers",
                                   "The count for all; by default the knee of the curve.",
                                   a_number({.least = 1})};
  Param<std::optional<double>> tolerance{
      this, "tolerance", "A cusp for the solvers that take one, instead of a count.",
      a_length(positive)};
  Output<Comparison> comparison{this, "comparison", "Each method's plan and curve."};
  Output<Plan> plan{this, "plan", "The optimal plan."};

  void run() override {
    Comparison result =
        compare_solvers(volume.shared(), cusp.shared(), *limits, {*layers, *tolerance}, progress());
    context->say(fmt::format("{:<20}{:>7}{:>19}{:>16}{:>10}", "method", "layers",
                             "volume error, mm³", "worst cusp, mm", "seconds"));
    for (const Comparison::Entry& entry : result.entries) {
      if (!entry.plan) {
        context->warn(entry.note);
        continue;
      }
      context->say(fmt::format("{:<20}{:>7}{:>19.2f}{:>16.3f}{:>10.4f}", entry.curve.method,
                               entry.plan->layer_count(), entry.plan->measures[0].total,
                               entry.plan->measures[1].worst(), entry.seconds));
    }
    plan = *result.entries.front().plan;
    comparison = std::move(result);
  }
};
SLICEGRAPH_NODE(Compare);

}  // namespace
}  // namespace slicegraph
