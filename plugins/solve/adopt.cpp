#include "solve/policy/adopt_plan.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct Adopt : SolverNode {
  static constexpr About about{"solve.adopt",
                               "Checks a given plan against limits, and measures it."};

  Input<Plan> given{this, "plan", "The plan from elsewhere."};

  void run() override {
    std::vector<std::string> warnings;
    deliver_by("the given plan", [&](const SliceGraph& graph) {
      warnings.clear();
      return adopt_plan(*given, graph.limits(), *cost, warnings);
    });
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Adopt);

}  // namespace
}  // namespace slicegraph
