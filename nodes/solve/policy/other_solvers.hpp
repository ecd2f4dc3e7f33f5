#pragma once
#include "solve/policy/goal.hpp"

// Other solvers know only a cost and limits. These put a goal in those terms, and check the result.
namespace slicegraph {

struct Task {
  CostPtr cost;
  Limits limits;
};

/// The goal's cost, with its tolerance as the cost's own and its quality as a bound; and the limits
/// without those defaults that would put the goal out of reach.
[[nodiscard]] Task task_for(const Goal& goal, const Limits& limits);

/// The limits, less those defaults that the plan does not hold, which give way to `cause`.
[[nodiscard]] Limits limits_held_by(const Plan& plan, const Limits& limits,
                                    const std::string& cause);

/// Whether the plan comes from one of the optimal solvers, which alone charge for changes.
[[nodiscard]] bool heeds_steady(const Plan& plan);

/// Checks a plan from any source against the limits and the goal, and measures it by the goal's
/// cost. Defaults that it does not hold give way. A method that aims at the tolerance, as its plan
/// says, may miss it: that is its known weakness, and `describe_excess` warns of it.
/// @throws Infeasible, naming the plan's method and what it clashes with.
[[nodiscard]] Plan held_to(const Goal& goal, const Limits& limits, Plan plan);

}  // namespace slicegraph
