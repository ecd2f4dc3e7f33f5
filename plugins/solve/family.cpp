#include "common/adapter.hpp"
#include "solve/baselines/uniform.hpp"
#include "solve/policy/best_plan.hpp"

namespace slicegraph {
namespace {

struct Family : Adapter {
  static constexpr About about{"solve.family",
                               "The plan of least total error for every layer count."};

  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Inputs<SliceCost> measures{this, "measures",
                             "The costs for the curve, the error first; by default the cost.",
                             Need::optional};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes, for the curve.",
                        Need::optional};
  Param<bool> every_count{
      this,
      "every_count",
      "Whether the curve has every count even for a tall part, which is quadratic in the height. "
      "Otherwise it then has points of its convex hull.",
      {.fallback = "true"}};
  Output<PlanFamily> family{this, "family", "The best plan for every layer count."};
  Output<Curve> uniform{this, "uniform", "The error of uniform layers of every thickness."};
  Output<Curve> uniform_time{this, "uniform_time", "Their time, if there is one.", Need::optional};

  void run() override {
    std::vector<CostPtr> shown = measures.values();
    if (shown.empty()) shown = {cost.shared()};
    if (time) shown.push_back(Clock(time.shared()).slices());
    family = family_relaxing_defaults(cost.shared(), *limits, shown, *every_count, progress());
    uniform = uniform_curve({shown.front(), *limits});
    if (time) uniform_time = uniform_curve({shown.back(), *limits});
  }
};
SLICEGRAPH_NODE(Family);

}  // namespace
}  // namespace slicegraph
