#include "edit_params.hpp"
#include "solve/files/read_plan.hpp"
#include "solve/policy/adopt_plan.hpp"
#include "solve/policy/make_plan.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct ReadPlan : Adapter {
  static constexpr About about{"solve.read_plan",
                               "Reads a plan.json, a text file of heights, or G-code."};

  Param<std::filesystem::path> path{this, "path", "The file to read."};
  Output<Plan> plan{this, "plan", "The file's boundaries, not yet checked against any limits."};

  void run() override { plan = read_plan(*path); }
};
SLICEGRAPH_NODE(ReadPlan);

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

struct Edit : PlanNode {
  static constexpr About about{"solve.edit", "Edits a plan's curve of thickness over height."};

  Input<Plan> unedited{this, "plan", "The plan. Without edits or smoothing it stays as it is."};
  Input<SliceCost> cost{this, "cost", "What each layer costs. What it forbids stays forbidden."};
  EditParams editing{this};

  void run() override {
    if (!editing.is_wanted()) {
      plan = unedited.shared();
      return;
    }
    deliver(with_edits(*unedited, {.cost = cost.shared()}, editing.curve_edits(), *editing.smooth));
  }
};
SLICEGRAPH_NODE(Edit);

}  // namespace
}  // namespace slicegraph
