#pragma once
#include "common/metric_node.hpp"
#include "metric/section_costs.hpp"
#include "metric/weighting.hpp"

namespace slicegraph {

struct WeightedMetric : MetricNode {
  Input<Weights> weights{this, "weights", "How much each point matters.", Need::optional};

  /// The weights; null if there are none.
  [[nodiscard]] WeightsPtr checked_weights() const {
    require_same_mesh(weights.get(), *mesh);
    return weights.shared();
  }
  [[nodiscard]] StepWeights step_weights(const Surface& surface) const {
    return {height_weights(surface, *limits, checked_weights()), weights.get()};
  }
};

}  // namespace slicegraph
