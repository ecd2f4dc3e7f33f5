#include "common/writer.hpp"
#include "data/plan_figures.hpp"
#include "write/plan_json.hpp"
#include "write/tables.hpp"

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
    std::vector<Figure> figures = figures_of(*plan);
    if (yardstick)
      std::ranges::move(figures_against(*plan, *yardstick), std::back_inserter(figures));
    for (const Figure& figure : figures) {
      context->say(fmt::format("  {}: {} ({})", figure.name, figure.value, figure.remark));
    }
  }
};
SLICEGRAPH_NODE(WritePlan);

struct WriteErrors : Writer {
  static constexpr About about{"write.errors", "Writes each layer's heights and errors as CSV."};
  WriteErrors() : Writer("errors.csv") {}
  Input<Plan> plan{this, "plan", "The measured plan."};

  void run() override { context->write(*file, layers_csv(*plan)); }
};
SLICEGRAPH_NODE(WriteErrors);

struct WriteCurve : Writer {
  static constexpr About about{"write.curve",
                               "Writes the least error for every layer count as CSV."};
  WriteCurve() : Writer("curve.csv") {}
  Input<PlanFamily> family{this, "family", "The best plan for every layer count."};

  void run() override { context->write(*file, curve_csv(family->curve)); }
};
SLICEGRAPH_NODE(WriteCurve);

struct WriteProfile : Writer {
  static constexpr About about{"write.profile",
                               "Writes a cost's error per millimetre of height as CSV."};
  WriteProfile() : Writer("profile.csv") {}
  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits",
                       "The limits, whose thinnest layer probes a cost that has no profile."};

  void run() override { context->write(*file, profile_csv(*cost, *limits)); }
};
SLICEGRAPH_NODE(WriteProfile);

struct WriteComparison : Writer {
  static constexpr About about{"write.comparison", "Writes a row for each method as CSV."};
  WriteComparison() : Writer("compare.csv") {}
  Input<Comparison> comparison{this, "comparison", "The plans of all methods, from solve.compare."};

  void run() override { context->write(*file, comparison_csv(*comparison)); }
};
SLICEGRAPH_NODE(WriteComparison);

}  // namespace
}  // namespace slicegraph
