#include "count_choice.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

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

}  // namespace
}  // namespace slicegraph
