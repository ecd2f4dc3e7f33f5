#include "comparison_node.hpp"
#include "slicegraph/list.hpp"
#include "solve/baselines/compare.hpp"

namespace slicegraph {
namespace {

struct CompareTask : ComparisonNode {
  static constexpr About about{"solve.compare_task",
                               "The cost with which a further solver enters a comparison."};

  ListOutput<SliceCost> costs{
      this, "costs",
      "A list of one cost, so that under 'each' a solver may fail and the run goes on."};

  void run() override {
    costs.assign({cost_for_external(metric.shared(), cusp.shared(), *limits, target())});
  }
};
SLICEGRAPH_NODE(CompareTask);

}  // namespace
}  // namespace slicegraph
