#pragma once
#include <functional>
#include <string>

#include "data/plan.hpp"
#include "solve/graph/slice_graph.hpp"

// Limits that are only defaults are soft constraints. These relax them, by priority, until what the
// user asks for is feasible.
namespace slicegraph {

/// What a solver does under some limits. It throws Infeasible if it finds no plan.
using Attempt = std::function<void(const Limits&)>;
/// Whether there may be a plan under some limits. Throwing Infeasible counts as no.
using LimitsTest = std::function<bool(const Limits&)>;

/// The limits without all that is only a default.
[[nodiscard]] Limits without_defaults(Limits limits);

/// The limits with as much of their defaults as passes the test, by their priority. A `max_change`
/// grows only as far as it must. Their concessions say what gave way to `cause`.
/// @pre The test passes `without_defaults(limits)`.
[[nodiscard]] Limits with_defaults_that_fit(const Limits& limits, const LimitsTest& fits,
                                            const std::string& cause);

/// Makes the attempt under `limits`, and if it fails there, under as many of their defaults as it
/// can keep. The last call of `attempt` is the one that counts. `is_promising` quickly tests a
/// necessary condition for the attempt to succeed.
/// @throws Infeasible, from the attempt without any defaults, so that no refusal blames one.
void solve_relaxing_defaults(const Limits& limits, const Attempt& attempt,
                             const LimitsTest& is_promising, const std::string& cause);

/// `solve_relaxing_defaults` for any method that makes a plan of a graph. The concessions call it
/// `cause`.
[[nodiscard]] Plan plan_relaxing_defaults(const CostPtr& cost, const Limits& limits,
                                          const std::string& cause,
                                          const std::function<Plan(const SliceGraph&)>& method);

/// Names the bounds of a cost and of limits, and `more`, as a `cause`.
[[nodiscard]] std::string demands_of(const SliceCost& cost, const Limits& limits,
                                     std::vector<std::string> more);

}  // namespace slicegraph
