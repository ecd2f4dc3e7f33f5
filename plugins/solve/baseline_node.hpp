#pragma once
#include "solve/baselines/refinement.hpp"
#include "solver_node.hpp"

namespace slicegraph {

/// A method that builds its plan up from the bed.
struct BaselineNode : ToleranceSolver {
  void deliver_from_bed(const std::function<Plan(const Completions&)>& method) {
    if (limits->start_below)
      context->warn("start_below has no effect: this solver starts on the bed");
    deliver_by("the solver", [&](const SliceGraph& graph) { return method(Completions(graph)); });
  }
};

template <Strategy Which>
struct Refine : BaselineNode {
  Param<std::optional<int>> layers{this, "layers", layers_help, a_number({.least = 1})};

  void check() override { at_most_one({&layers, &tolerance}); }
  void run() override {
    deliver_from_bed([&](const Completions& ways) {
      return layers.is_set() ? Refinement(ways, Which).with_count(**layers)
                             : Refinement(ways, Which, chosen_tolerance(ways.graph())).last();
    });
  }
};

}  // namespace slicegraph
