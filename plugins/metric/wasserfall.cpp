#include "metric/normal_densities.hpp"
#include "turnable_metric.hpp"

namespace slicegraph {
namespace {

struct Wasserfall : Turnable<> {
  static constexpr About about{"metric.wasserfall",
                               "Stair steps plus the filament's round edge, in mm."};
  Wasserfall() : Turnable({"peak", "integral"}) {}
  Param<double> quality{this, "quality",
                        "A quality from 0, the finest, to 1, the fastest. It sets the tolerance.",
                        a_number(a_share, "0.5")};

  void run() override {
    set_cost("wasserfall", "mm", maxima(wasserfall_density()),
             wasserfall_tolerance(*quality, *limits));
  }
};
SLICEGRAPH_NODE(Wasserfall);

}  // namespace
}  // namespace slicegraph
