#pragma once
#include "solver_node.hpp"

namespace slicegraph {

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

}  // namespace slicegraph
