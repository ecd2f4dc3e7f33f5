#pragma once
#include "data/plan.hpp"
#include "project/rules/requirements.hpp"

namespace slicegraph {

/// The limits with these requirements. One that the user's own limits rule out earns a warning.
/// @throws Infeasible if that one is essential.
[[nodiscard]] Limits with_requirements(Limits limits, const Requirements& requirements,
                                       std::vector<std::string>& warnings);

/// The same for layers that the user has given.
void check_requirements(const Plan& plan, const Requirements& requirements,
                        std::vector<std::string>& warnings);

}  // namespace slicegraph
