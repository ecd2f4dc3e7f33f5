#include "solver_node.hpp"

namespace slicegraph {
namespace {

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

}  // namespace
}  // namespace slicegraph
