#pragma once
#include <string>
#include <vector>

#include "data/plan.hpp"

namespace slicegraph {

/// Takes a plan from elsewhere under these limits and this cost. It warns if rounding to the step
/// moves a boundary, or if the plan stops short of the top.
/// @throws Infeasible, naming the limit, if it breaks one or was made for a part of another height.
[[nodiscard]] Plan adopt_plan(const Plan& given, const Limits& limits, const SliceCost& cost,
                              std::vector<std::string>& warnings);

}  // namespace slicegraph
