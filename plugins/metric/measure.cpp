#include "common/adapter.hpp"
#include "data/derived_costs.hpp"
#include "metric/combine.hpp"

namespace slicegraph {
namespace {

struct MeasurePlan : Adapter {
  static constexpr About about{"metric.measure", "Adds errors by further costs to a plan."};

  Input<Plan> plan{this, "plan", "Any plan."};
  Inputs<SliceCost> costs{this, "costs", "The costs to measure the plan by.", Need::optional};
  Input<SliceCost> time{this, "time", "The seconds that each layer takes.", Need::optional};
  Output<Plan> measured{this, "plan", "The plan, with its errors by each cost."};

  void run() override {
    std::vector<NamedCost> named;
    const std::vector<std::string> wires = costs.names();
    for (const CostPtr& cost : costs.values())
      named.push_back({cost, last_name_of(wires[named.size()])});
    if (time) named.push_back({as_time(time.shared()), "time"});
    measured = measured_by(*plan, named);
  }
};
SLICEGRAPH_NODE(MeasurePlan);

}  // namespace
}  // namespace slicegraph
