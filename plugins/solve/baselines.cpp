#include "solve/baselines/greedy.hpp"
#include "solve/baselines/refinement.hpp"
#include "solve/baselines/uniform.hpp"
#include "solve/limits/make_limits.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct Uniform : ToleranceSolver {
  static constexpr About about{"solve.uniform",
                               "Layers of one thickness, given as such, by count or by tolerance."};

  Param<std::optional<double>> layer{this, "layer", "The thickness of every layer.",
                                     a_length(positive)};
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};

  void check() override { at_most_one({&layer, &layers, &tolerance}); }
  void run() override {
    const auto by = [&](const SliceGraph& graph) {
      return layer.is_set()    ? uniform_by_thickness(graph, whole_thickness(**layer, *limits))
             : layers.is_set() ? uniform_by_count(graph, **layers)
                               : uniform_within(graph, chosen_tolerance(graph));
    };
    deliver_by("uniform layers", by);
  }
};
SLICEGRAPH_NODE(Uniform);

/// A method that builds its plan up from the bed.
struct Baseline : ToleranceSolver {
  void deliver_from_bed(const std::function<Plan(const Completions&)>& method) {
    if (limits->start_below)
      context->warn("start_below has no effect: this solver starts on the bed");
    deliver_by("the solver", [&](const SliceGraph& graph) { return method(Completions(graph)); });
  }
};

struct Greedy : Baseline {
  static constexpr About about{"solve.greedy",
                               "Each layer as thick as the slope at its bottom allows."};

  void run() override {
    deliver_from_bed(
        [&](const Completions& ways) { return greedy(ways, chosen_tolerance(ways.graph())); });
  }
};
SLICEGRAPH_NODE(Greedy);

struct FacetSweep : Baseline {
  static constexpr About about{"solve.facet_sweep",
                               "Each layer as thick as the worst slope within it allows."};

  void run() override {
    deliver_from_bed(
        [&](const Completions& ways) { return facet_sweep(ways, chosen_tolerance(ways.graph())); });
  }
};
SLICEGRAPH_NODE(FacetSweep);

template <Strategy Which>
struct Refine : Baseline {
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};

  void check() override { at_most_one({&layers, &tolerance}); }
  void run() override {
    deliver_from_bed([&](const Completions& ways) {
      return layers.is_set() ? Refinement(ways, Which).with_count(**layers)
                             : Refinement(ways, Which, chosen_tolerance(ways.graph())).last();
    });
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

}  // namespace
}  // namespace slicegraph
