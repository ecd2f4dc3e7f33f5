#include "exact/exact_plans.hpp"
#include "solid_node.hpp"
#include "solve/graph/explain.hpp"

namespace slicegraph {
namespace {

struct Stepwise : SolidPlanner {
  static constexpr About about{
      "exact.stepwise",
      "Each layer as thick as the contour at its bottom allows, after Suh and Wozny."};

  Output<Plan> plan{this, "plan", "Layer boundaries, bottom up."};

  void run() override {
    Plan result = stepwise(*solid, {cost.shared(), *limits}, progress());
    warn_all(describe_excess(result, *cost));
    plan = std::move(result);
  }
};
SLICEGRAPH_NODE(Stepwise);

}  // namespace
}  // namespace slicegraph
