#include "baseline_node.hpp"
#include "solve/baselines/greedy.hpp"

namespace slicegraph {
namespace {

struct FacetSweep : BaselineNode {
  static constexpr About about{"solve.facet_sweep",
                               "Each layer as thick as the worst slope within it allows."};

  void run() override {
    deliver_from_bed(
        [&](const Completions& ways) { return facet_sweep(ways, chosen_tolerance(ways.graph())); });
  }
};
SLICEGRAPH_NODE(FacetSweep);

}  // namespace
}  // namespace slicegraph
