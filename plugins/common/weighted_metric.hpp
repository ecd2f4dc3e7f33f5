#pragma once
#include "common/metric_node.hpp"
#include "metric/section_costs.hpp"
#include "metric/weighting.hpp"
#include "support/heading.hpp"

namespace slicegraph {

inline constexpr const char* unit_help =
    "The unit of a layer's error, such as mm, um, mm3 or s; or ratio.";

/// A unit as the user gives it, as CostInfo has it.
[[nodiscard]] inline std::string unit_named(const std::string& text) {
  const std::string unit = Heading("(" + text + ")").unit;
  return unit == "ratio" ? "" : unit;
}

struct WeightedMetric : MetricNode {
  Input<Weights> weights{this, "weights", "How much each point matters.", Need::optional};

  /// The weights; null if there are none.
  [[nodiscard]] WeightsPtr checked_weights() const {
    require_same_mesh(weights.get(), *mesh);
    return weights.shared();
  }
  /// The same for an error in this unit. The tolerances of regions are in millimetres.
  [[nodiscard]] WeightsPtr weights_for(const std::string& unit) const {
    return for_unit(checked_weights(), unit);
  }
  [[nodiscard]] StepWeights step_weights(const Surface& surface,
                                         const std::string& unit = "") const {
    return {height_weights(surface, *limits, weights_for(unit)), weights.get()};
  }
};

}  // namespace slicegraph
