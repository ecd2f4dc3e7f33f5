#include "bead_metric.hpp"

namespace slicegraph {
namespace {

struct Edge : BeadMetric {
  static constexpr About about{"metric.edge",
                               "The volume error that the round edges of beads add, in mm³."};

  void run() override { cost = edges(); }
};
SLICEGRAPH_NODE(Edge);

}  // namespace
}  // namespace slicegraph
