#pragma once
#include "slice_cost.hpp"

namespace slicegraph {

/// The time of a machine where a layer's work depends on the layers around it. As a SliceCost it
/// assumes that those are as thick as the slice itself. A solver exploits any underestimate, so
/// each finished plan is timed as a whole.
class WholePlanTime : public SliceCost {
 public:
  WholePlanTime(double z_step, int top) : SliceCost(CostInfo::print_time(), z_step, top) {}

  /// For each layer between these boundaries.
  [[nodiscard]] virtual std::vector<double> seconds(const std::vector<int>& levels) const = 0;
  /// The seconds of a budget that such a plan must leave, for what the estimate may get wrong.
  [[nodiscard]] virtual double safety_margin(const std::vector<int>& levels) const = 0;
};

/// Null for any other cost.
[[nodiscard]] inline std::shared_ptr<const WholePlanTime> as_whole_plan_time(const CostPtr& cost) {
  return std::dynamic_pointer_cast<const WholePlanTime>(cost);
}

}  // namespace slicegraph
