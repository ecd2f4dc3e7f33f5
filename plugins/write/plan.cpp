#include "common/writer.hpp"
#include "data/plan_figures.hpp"
#include "write/plan_json.hpp"

namespace slicegraph {
namespace {

struct WritePlan : Writer {
  static constexpr About about{"write.plan", "Writes a plan and its errors as JSON."};
  WritePlan() : Writer("plan.json") { usual_figures = {"layer_count"}; }
  Input<Plan> plan{this, "plan", "Any plan."};
  Input<Plan> yardstick{this, "yardstick", "Uniform layers to compare it with.", Need::optional};

  void run() override {
    context->write(*file, plan_json(*plan, yardstick.get()));
    context->record("layer_count", plan->layer_count());
    for (const Measure& errors : plan->measures) {
      for (const auto& [name, value] : totals_of(errors, *plan)) context->record(name, value);
    }
    context->say("Plan: " + plan->method);
    for (const Figure& figure : figures_of(*plan)) {
      context->say(fmt::format("  {}: {} ({})", figure.name, figure.value, figure.remark));
    }
  }
};
SLICEGRAPH_NODE(WritePlan);

}  // namespace
}  // namespace slicegraph
