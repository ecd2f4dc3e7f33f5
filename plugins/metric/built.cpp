#include "bead_metric.hpp"
#include "metric/combine.hpp"
#include "metric/volume_error.hpp"
#include "metric/weighted_volume_error.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {
namespace {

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
