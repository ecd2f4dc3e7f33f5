#pragma once
#include <string>

#include "data/plan.hpp"

namespace slicegraph {

/// The content of plan.json.
/// @throws Infeasible if the plan breaks its limits.
[[nodiscard]] std::string plan_json(const Plan& plan);

}  // namespace slicegraph
