#include "common/edge_params.hpp"
#include "metric/combine.hpp"
#include "metric/edge_error.hpp"
#include "metric/volume_error.hpp"
#include "metric/weighted_volume_error.hpp"
#include "sample/mesh_columns.hpp"
#include "weighted_metric.hpp"

namespace slicegraph {
namespace {

struct BeadMetric : WeightedMetric {
  Input<Surface> surface{this, "surface", "Samples to use, instead of the mesh's own.",
                         Need::optional};
  Param<double> edge_ratio = edge_ratio_of(this);

  [[nodiscard]] CostPtr edges() const {
    return edge_error(surface ? *surface : *triangle_surface(*mesh), *limits, *edge_ratio,
                      checked_weights(), progress());
  }
};

struct Edge : BeadMetric {
  static constexpr About about{"metric.edge",
                               "The volume error that the round edges of beads add, in mm³."};

  void run() override { cost = edges(); }
};
SLICEGRAPH_NODE(Edge);

struct AsBuilt : BeadMetric {
  static constexpr About about{"metric.built",
                               "The volume error of stairs and of round edges together, in mm³."};
  Input<Columns> columns{this, "columns", "Columns to use, instead of sampling the mesh.",
                         Need::optional};

  void run() override {
    const auto rays = columns ? columns.shared() : mesh_columns(*mesh, limits->pixel);
    const CostPtr stairs =
        weights ? weighted_volume_error(*rays, *limits, *checked_weights(), progress())
                : volume_error(*rays, *limits, SliceOutline::middle, progress());
    cost =
        weighted_sum({stairs, edges()}, {1, 1}, weights ? "weighted_built_volume" : "built_volume",
                     CostInfo::Quantity::built_volume_error);
  }
};
SLICEGRAPH_NODE(AsBuilt);

}  // namespace
}  // namespace slicegraph
