#include "solve/baselines/greedy.hpp"
#include "baseline_node.hpp"

namespace slicegraph {
namespace {

struct Greedy : BaselineNode {
  static constexpr About about{"solve.greedy",
                               "Each layer as thick as the slope at its bottom allows."};

  void run() override {
    deliver_from_bed(
        [&](const Completions& ways) { return greedy(ways, chosen_tolerance(ways.graph())); });
  }
};
SLICEGRAPH_NODE(Greedy);

}  // namespace
}  // namespace slicegraph
