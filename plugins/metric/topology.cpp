#include "column_metric.hpp"
#include "metric/topology_area.hpp"

namespace slicegraph {
namespace {

struct Topology : ColumnMetric {
  static constexpr About about{"metric.topology",
                               "The area of thin plates and gaps that a slice endangers, in mm²."};

  void run() override {
    cost = topology_area(*sampled(), *limits, checked_weights().get(), progress());
  }
};
SLICEGRAPH_NODE(Topology);

}  // namespace
}  // namespace slicegraph
