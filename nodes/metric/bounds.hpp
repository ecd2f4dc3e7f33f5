#pragma once

// From a metric to the cost that a plan is solved for.

#include "data/progress.hpp"
#include "data/surface.hpp"
#include "data/weights.hpp"
#include "metric/overhang_limits.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {

/// A placed part as metrics sample it. Without samples of their own, they take the mesh's.
struct SampledPart {
  const Mesh& mesh;
  const Limits& limits;
  std::shared_ptr<const Surface> surface;
  std::shared_ptr<const Columns> columns;
  Progress progress = no_progress;

  /// These two equal metric.cusp and metric.wasserfall. The weights may be null.
  [[nodiscard]] CostPtr cusp(const WeightsPtr& weights = nullptr) const;
  [[nodiscard]] CostPtr surface_error(double quality, const WeightsPtr& weights) const;
};

/// What the user asks of every layer, whatever the metric.
struct LayerDemands {
  std::optional<double> topology;  ///< A charge for each mm² of endangered plates and gaps.
  std::optional<double> max_topology_area;
  /// Errors over the tolerances of their regions, and of their faces. Each may be null.
  CostPtr regions;
  CostPtr faces;
  Stated<std::optional<double>> max_cusp;
  OverhangLimits overhangs;
};

struct BoundedCost {
  CostPtr cost;
  CostPtr cusp;  ///< Null unless it is bounded.
};

/// The metric with that charge, and with the slices forbidden that break a demand.
[[nodiscard]] BoundedCost with_demands(CostPtr metric, const SampledPart& part,
                                       const LayerDemands& demands,
                                       std::vector<std::string>& warnings);

/// Whether the tolerances of regions bound this metric. An amount, such as a volume, has no value
/// at a point, so for one they bound the cusp.
[[nodiscard]] inline bool can_bound_regions(const CostInfo& metric) {
  return metric.kind == CostInfo::Kind::extent;
}

}  // namespace slicegraph
