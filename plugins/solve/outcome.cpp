#include "write/outcome.hpp"
#include "common/adapter.hpp"
#include "metric/combine.hpp"
#include "solve/policy/yardstick.hpp"

namespace slicegraph {
namespace {

struct MakeOutcome : Adapter {
  static constexpr About about{"solve.outcome",
                               "A plan beside the layers that it replaces, in time and in error."};

  Input<Plan> plan{this, "plan", "The plan, with its times."};
  Input<Goal> goal{this, "goal", "What the plan was made for, from solve.plan."};
  Inputs<SliceCost> costs{this, "costs", "Errors to compare, beside the goal's own.",
                          Need::optional};
  Input<Outcome> draft{this, "outcome",
                       "What is known so far, such as the plate's name or the next step.",
                       Need::optional};
  Param<std::optional<double>> uniform_layer{
      this, "uniform_layer",
      "The thickness of the uniform layers that the plan is compared with; by default that of "
      "same_time_as or same_error_as, or a round one, such as 0.2.",
      a_length(positive)};
  Output<Outcome> outcome{this, "outcome", "Before and after."};
  Output<Plan> after{this, "plan", "The plan, with all those errors."};
  Output<Plan> before{this, "yardstick",
                      "The present or uniform layers, with their errors and their time."};

  void run() override {
    Outcome result = draft ? *draft : Outcome{};
    result.plates.resize(1);
    Outcome::Plate& plate = result.plates.front();
    std::vector<NamedCost> named;
    const std::vector<std::string> wires = costs.names();
    for (const CostPtr& cost : costs.values())
      named.push_back({cost, last_name_of(wires[named.size()])});
    after = plate.after = measured_by(*plan, named);
    before = plate.before = yardstick_for(*plan, *goal, *uniform_layer, costs.values());
    for (std::string& line : account_of(result)) context->say(std::move(line));
    outcome = std::move(result);
  }
};
SLICEGRAPH_NODE(MakeOutcome);

}  // namespace
}  // namespace slicegraph
