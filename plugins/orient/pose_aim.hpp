#pragma once
#include "common/adapter.hpp"
#include "orient/pose_request.hpp"
#include "orient/rank.hpp"

namespace slicegraph {

struct PoseAim {
  Node* node;
  Input<PlanRequest> request{node, "request", "What the user asks of a plan, from solve.request."};
  Param<std::optional<std::string>> formula{node, "objective",
                                            "The formula that the search minimises, if any."};

  PlanRequest operator*() const { return request_for_poses(*request, formula.is_set()); }
  [[nodiscard]] bool is_timed() const {
    return (**this).objective.needs_clock() || needs_time((*formula).value_or(""));
  }
};

}  // namespace slicegraph
