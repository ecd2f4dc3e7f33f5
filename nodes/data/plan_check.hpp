#pragma once
#include <optional>
#include <string>

#include "plan.hpp"

// The one checker of plans. It shares no code with the solvers, so that it can catch their
// mistakes.
namespace slicegraph {

/// The first way in which a plan breaks its own limits, in words; nothing if it keeps them all.
[[nodiscard]] std::optional<std::string> find_violation(const Plan& plan);

/// @throws Infeasible, with the violation, unless the plan keeps its limits.
void require_valid(const Plan& plan);

/// The limits' `max_layer_error`, in the unit of this cost.
[[nodiscard]] std::optional<double> layer_error_bound(const Limits& limits, const CostInfo& cost);

}  // namespace slicegraph
