#pragma once
#include "common/adapter.hpp"
#include "data/mesh.hpp"
#include "geometry/facets.hpp"

namespace slicegraph {

/// The ports that make a node a metric, so that any one can stand in for another.
struct MetricNode : Adapter {
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  Output<SliceCost> cost{this, "cost", "What each of them costs."};

  [[nodiscard]] Limits limits_for_part() const {
    return limits->for_top(top_level(mesh->bounds(), *limits));
  }
};

}  // namespace slicegraph
