#include "baseline_node.hpp"
#include "solve/baselines/refinement.hpp"

namespace slicegraph {
namespace {

struct FineToCoarse : Refine<Strategy::fine_to_coarse> {
  static constexpr About about{"solve.fine_to_coarse",
                               "Merges the thinnest layers, where that costs least."};
};
SLICEGRAPH_NODE(FineToCoarse);

}  // namespace
}  // namespace slicegraph
