#include "common/metric_node.hpp"
#include "metric/topology_area.hpp"
#include "metric/volume_error.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {
namespace {

struct ColumnMetric : MetricNode {
  Input<Columns> columns{this, "columns", "Columns to use, instead of sampling the mesh.",
                         Need::optional};

  [[nodiscard]] std::shared_ptr<const Columns> sampled() const {
    return columns ? columns.shared() : mesh_columns(*mesh, limits->pixel);
  }
};

struct VolumeError : ColumnMetric {
  static constexpr About about{"metric.volume_error",
                               "The volume that a slice builds wrongly, in mm³."};

  Param<std::string> outline{this, "outline",
                             "The best outline for each slice, or its middle section.",
                             one_of({"best", "middle"})};

  void run() override {
    const ContourRule rule = *outline == "best" ? ContourRule::best : ContourRule::middle;
    cost = volume_error(*sampled(), *limits, rule, progress());
  }
};
SLICEGRAPH_NODE(VolumeError);

struct Topology : ColumnMetric {
  static constexpr About about{"metric.topology",
                               "The area of thin plates and gaps that a slice endangers, in mm²."};

  void run() override { cost = topology_area(*sampled(), *limits, progress()); }
};
SLICEGRAPH_NODE(Topology);

}  // namespace
}  // namespace slicegraph
