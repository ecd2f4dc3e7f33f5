#include "data/derived_costs.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct UsualTolerance : Adapter {
  static constexpr About about{
      "solve.usual_tolerance",
      "Gives a cost the tolerance that solvers would choose for it, unless one is given."};

  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Param<std::optional<Amount>> tolerance{this, "tolerance", tolerance_help, a_number(positive)};
  Output<SliceCost> settled{this, "cost",
                            "The cost, with the given or the usual tolerance as its own."};

  void run() override {
    // A layer's time is no error to be held down: a bound on it would only force thin layers.
    constexpr double any_time = 1e9;
    settled = with_tolerance(cost.shared(), tolerance.is_set() ? in_unit_of(*cost, tolerance)
                                            : cost->info().is_time()
                                                ? any_time
                                                : default_tolerance({cost.shared(), *limits}));
  }
};
SLICEGRAPH_NODE(UsualTolerance);

}  // namespace
}  // namespace slicegraph
