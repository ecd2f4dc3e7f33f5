#include "common/adapter.hpp"
#include "solve/baselines/uniform.hpp"

namespace slicegraph {
namespace {

struct UniformCurve : Adapter {
  static constexpr About about{"solve.uniform_curve",
                               "The total error of uniform layers of every thickness."};

  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "The thicknesses, and the first layer."};
  Output<Curve> curve{this, "curve", "Error against layer count."};

  void run() override { curve = uniform_curve({cost.shared(), *limits}); }
};
SLICEGRAPH_NODE(UniformCurve);

}  // namespace
}  // namespace slicegraph
