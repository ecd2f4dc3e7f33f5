#pragma once

#include "solve/policy/request.hpp"

namespace slicegraph {

/// What each pose is planned for. A count or a time holds for every pose only with a formula to
/// minimise; otherwise all are held to one tolerance.
[[nodiscard]] inline PlanRequest request_for_poses(const PlanRequest& asked, bool has_formula) {
  using Kind = PlanObjective::Kind;
  const PlanObjective& objective = asked.objective;
  if (has_formula &&
      (objective.kind == Kind::count || (objective.kind == Kind::time && !objective.like_uniform)))
    return {.objective = objective, .is_stated = true};
  return {.tolerance = asked.tolerance,
          .tolerance_is_length = asked.tolerance_is_length,
          .allow_excess = asked.allow_excess};
}

}  // namespace slicegraph
