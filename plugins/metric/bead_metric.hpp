#pragma once
#include "common/edge_params.hpp"
#include "common/weighted_metric.hpp"
#include "metric/edge_error.hpp"

namespace slicegraph {

struct BeadMetric : WeightedMetric {
  Input<Surface> surface{this, "surface", "Samples to use, instead of the mesh's own.",
                         Need::optional};
  Param<double> edge_ratio = edge_ratio_of(this);

  [[nodiscard]] CostPtr edges() const {
    return edge_error(surface ? *surface : *triangle_surface(*mesh), *limits, *edge_ratio,
                      checked_weights(), progress());
  }
};

}  // namespace slicegraph
