#include "metric/slice_formula.hpp"
#include "named_metric.hpp"

namespace slicegraph {
namespace {

struct SliceFormula : NamedMetric {
  static constexpr About about{"metric.slice_formula",
                               "A slice's error, as a formula of its place and of other costs."};
  SliceFormula() : NamedMetric("formula") {}

  Inputs<SliceCost> costs{
      this, "costs", "Costs that the formula knows by the names of their wires.", Need::optional};
  Param<std::string> error{
      this, "error",
      "A slice's error, as an expression of thickness, bottom, z, top and the costs."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};
  Param<std::string> kind{this, "kind",
                          "A plan's total weights each extent by its thickness, and sums amounts.",
                          one_of({"extent", "amount"})};

  [[nodiscard]] FormulaText text() const {
    return slice_formula_text(*error, costs.names(), *constants);
  }

  void check() override {
    blame(error, [&] { const Formula compiles(text()); });
  }
  void run() override {
    const auto total = *kind == "amount" ? CostInfo::Kind::amount : CostInfo::Kind::extent;
    cost = slice_formula(text(), costs.values(), limits_for_part(), {*name, unit_name(), total},
                         step_weights(*triangle_surface(*mesh)), progress());
  }
};
SLICEGRAPH_NODE(SliceFormula);

}  // namespace
}  // namespace slicegraph
