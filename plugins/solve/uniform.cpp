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

}  // namespace
}  // namespace slicegraph
