#include "edit_params.hpp"
#include "solve/policy/make_plan.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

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
