#include "baseline_node.hpp"
#include "solve/baselines/refinement.hpp"

namespace slicegraph {
namespace {

struct CoarseToFine : Refine<Strategy::coarse_to_fine> {
  static constexpr About about{"solve.coarse_to_fine",
                               "Halves the thickest layers, where that gains most."};
};
SLICEGRAPH_NODE(CoarseToFine);

struct CoarseToFineAny : Refine<Strategy::coarse_to_fine_any> {
  static constexpr About about{"solve.coarse_to_fine_any",
                               "Splits the thickest layers at their best place."};
};
SLICEGRAPH_NODE(CoarseToFineAny);

}  // namespace
}  // namespace slicegraph
