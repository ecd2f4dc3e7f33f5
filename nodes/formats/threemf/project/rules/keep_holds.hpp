#pragma once
#include "data/plan.hpp"
#include "project/rules/holds.hpp"

namespace slicegraph {

/// The limits with these holds. One that the user's own limits rule out earns a warning.
/// @throws Infeasible if that one is vital.
[[nodiscard]] Limits with_holds(Limits limits, const Holds& holds,
                                std::vector<std::string>& warnings);

/// The same for layers that the user has given.
void check_holds(const Plan& plan, const Holds& holds, std::vector<std::string>& warnings);

}  // namespace slicegraph
