#include "common/adapter.hpp"
#include "data/derived_costs.hpp"

namespace slicegraph {
namespace {

struct SameTolerance : Adapter {
  static constexpr About about{
      "solve.same_tolerance",
      "Gives a cost the tolerance of another, so that their plans compare."};

  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<SliceCost> like{this, "like", "The cost whose tolerance the other gets."};
  Output<SliceCost> settled{this, "cost", "The cost, with the tolerance of 'like' as its own."};

  void run() override { settled = with_tolerance(cost.shared(), like->info().tolerance); }
};
SLICEGRAPH_NODE(SameTolerance);

}  // namespace
}  // namespace slicegraph
