#include "count_choice.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct Pick : PlanNode {
  static constexpr About about{"solve.pick",
                               "One plan of a family; by default the knee of its curve."};

  Input<PlanFamily> family{this, "family", "The best plan for every layer count."};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes, for max_time.",
                        Need::optional};
  CountChoice choice{this};
  Param<std::optional<double>> max_time{this, "max_time", max_time_help, a_duration(positive)};

  void check() override {
    at_most_one({&choice.layers, &choice.max_error, &max_time});
    if (max_time.is_set() && !time) reject(max_time, "max_time needs the input 'time'");
  }
  void run() override {
    Goal goal = choice.goal_for(family->cost);
    if (time) goal.clock = std::make_shared<Clock>(time.shared());
    if (max_time.is_set()) goal.objective = PlanObjective::time(**max_time);
    deliver(best_plan(goal, family->limits, {.family = family.get()}, progress()));
  }
};
SLICEGRAPH_NODE(Pick);

}  // namespace
}  // namespace slicegraph
