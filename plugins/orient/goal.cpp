#include "common/goal_node.hpp"
#include "data/derived_costs.hpp"
#include "orient/pose_request.hpp"
#include "orient/rank.hpp"

namespace slicegraph {
namespace {

struct PoseAim {
  Node* node;
  Input<PlanRequest> request{node, "request", "What the user asks of a plan, from solve.request."};
  Param<std::optional<std::string>> formula{node, "objective",
                                            "The formula that the search minimises, if any."};

  PlanRequest operator*() const { return request_for_poses(*request, formula.is_set()); }
  [[nodiscard]] bool is_timed() const {
    return (**this).objective.needs_clock() || needs_time((*formula).value_or(""));
  }
};

struct Timed : Adapter {
  static constexpr About about{"orient.timed",
                               "Lets a pose through to the estimate of its time, which is slow, "
                               "only if the search needs that."};

  Input<Mesh> mesh{this, "mesh", "The part in one pose."};
  PoseAim aim{this};
  Output<Mesh> timed{this, "mesh", "The same part, if it is to be timed.", Need::optional};

  void run() override {
    if (aim.is_timed()) timed = mesh.shared();
  }
};
SLICEGRAPH_NODE(Timed);

struct PoseGoal : GoalNode {
  static constexpr About about{"orient.goal", "What the plan for one pose must achieve."};

  Input<Mesh> mesh{this, "mesh", "The part in that pose."};
  Input<SliceCost> like{this, "tolerance", "The cost whose tolerance all poses are held to."};
  PoseAim aim{this};

  void run() override {
    const CostPtr held = with_tolerance(cost.shared(), like->info().tolerance);
    deliver(goal_for(by_solver(*aim), {held, held, clock_for(aim.is_timed(), mesh, limits)}));
  }
};
SLICEGRAPH_NODE(PoseGoal);

}  // namespace
}  // namespace slicegraph
