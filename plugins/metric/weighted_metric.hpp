#pragma once
#include "common/metric_node.hpp"
#include "metric/section_costs.hpp"
#include "metric/weighting.hpp"

namespace slicegraph {

struct WeightedMetric : MetricNode {
  Input<Weights> weights{this, "weights", "How much each point matters.", Need::optional};

  /// The weights; null if there are none.
  [[nodiscard]] WeightsPtr checked_weights() const {
    if (weights && weights->traits().mesh && !weights->traits().mesh->is_same_as(*mesh)) {
      throw BadInput("the weights are for another mesh, or for this one in another pose");
    }
    return weights.shared();
  }
  [[nodiscard]] StepWeights step_weights(const Surface& surface) const {
    return {height_weights(surface, *limits, checked_weights()), weights.get()};
  }
};

}  // namespace slicegraph
