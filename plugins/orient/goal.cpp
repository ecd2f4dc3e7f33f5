#include "common/goal_node.hpp"
#include "data/derived_costs.hpp"
#include "pose_aim.hpp"

namespace slicegraph {
namespace {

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
