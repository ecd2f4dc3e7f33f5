#pragma once
#include "project/rules/plate_groups.hpp"
#include "solve/policy/goal.hpp"

namespace slicegraph {

/// What goes into the project for one group.
struct Decision {
  Plan plan;
  std::string left_alone;  ///< Why that is its present layers, and what one change would gain.
};

/// The group's present layers, in micrometres.
[[nodiscard]] Plan present_plan(const PlateGroup& group);

/// The `proposed` plan, which was made for this goal, unless the group must stay as it is.
/// @throws Infeasible if it must, and its layers are not what the user has asked for.
[[nodiscard]] Decision decide(const Project& project, const PlateGroup& group,
                              const Consent& consent, const Plan& proposed, const Goal& goal);

}  // namespace slicegraph
