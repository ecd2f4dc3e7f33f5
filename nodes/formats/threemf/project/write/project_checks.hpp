#pragma once
#include "data/plan.hpp"
#include "project/rules/plate_groups.hpp"

// What we know of the ways in which a slicer drops, bends or refuses a plan.
namespace slicegraph {

/// Adds a warning for each thing that the user would otherwise find out later.
/// @throws Infeasible, naming our value and the project's, if the slicer would not print the plan.
void check_for_slicer(const Project& project, const PlateGroup& group, const Plan& plan,
                      const Consent& consent, std::vector<std::string>& warnings);

}  // namespace slicegraph
