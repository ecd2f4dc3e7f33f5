#include "plate_node.hpp"

namespace slicegraph {
namespace {

struct OwnPlan : PlateNode {
  static constexpr About about{"threemf.own_plan", "The plan that plate_plans gives a plate."};

  Output<Plan> plan{this, "plan", "Its boundaries, if it has any.", Need::optional};

  void run() override {
    if (plate->own_plan) plan = *plate->own_plan;
  }
};
SLICEGRAPH_NODE(OwnPlan);

}  // namespace
}  // namespace slicegraph
