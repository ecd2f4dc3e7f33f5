#pragma once

#include "common/adapter.hpp"
#include "machine/printer.hpp"
#include "solve/policy/other_solvers.hpp"
#include "solve/policy/yardstick.hpp"

namespace slicegraph {

/// The inputs from which a node gets a clock.
struct TimedNode : Adapter {
  Input<SliceCost> time{this, "time", "The seconds that each layer takes.", Need::optional};
  Input<Printer> printer{this, "printer",
                         "Without 'time', a budget is for this one's filament settings.",
                         Need::optional};

  /// Null if there is no time and none is needed.
  [[nodiscard]] ClockPtr clock_for(bool is_needed, const Input<Mesh>& mesh,
                                   const Input<Limits>& limits) const {
    if (time) return std::make_shared<Clock>(time.shared());
    if (!is_needed) return nullptr;
    if (!mesh) throw BadInput("a budget needs the input 'time' or 'mesh'");
    const auto assumed = printer ? printer.shared() : call<Printer>("machine.printer", {});
    return std::make_shared<Clock>(call<SliceCost>(
        "machine.filament_time", {},
        {{"mesh", mesh.shared()}, {"limits", limits.shared()}, {"printer", assumed}}));
  }
};

/// A node that sets a goal, for the optimal solvers and for any other.
struct GoalNode : TimedNode {
  Input<SliceCost> cost{this, "cost", "What the plan minimises."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Param<std::optional<std::string>> solver{
      this, "solver", "The full name of the solver that will be used, if any."};
  Output<Goal> goal{this, "goal", "What the plan must achieve, with the costs that tell."};
  Output<SliceCost> task_cost{
      this, "cost",
      "For a solver that is not optimal: the cost, with the tolerance and the quality.",
      Need::optional};
  Output<Limits> task_limits{
      this, "limits", "For that solver: the limits, less the defaults that clash with the goal.",
      Need::optional};

  /// The names of the optimal solvers only say what to aim at if nothing else does.
  [[nodiscard]] PlanRequest by_solver(PlanRequest request) const {
    if (!request.objective.has_amount() && *solver == "solve.fewest_layers")
      request.objective.kind = PlanObjective::Kind::fewest_layers;
    return request;
  }

  void deliver(Goal result) {
    if (solver.is_set() && *solver != "solve.fewest_layers" && *solver != "solve.least_error" &&
        !limits->are_layers_given) {
      Task task = task_for(with_yardstick(result, *limits, {}), *limits);
      task_cost = std::move(task.cost);
      task_limits = std::move(task.limits);
    }
    goal = std::move(result);
  }
};

}  // namespace slicegraph
