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
  Param<std::string> error{this, "error",
                           "A slice's error, as an expression of thickness, bottom, z, top, area, "
                           "perimeter and the costs."};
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
    const auto surface = triangle_surface(*mesh);
    cost = slice_formula(text(), costs.values(), *surface, limits_for_part(),
                         {*name, unit_named(*unit), total},
                         step_weights(*surface, unit_named(*unit)), progress());
  }
};
SLICEGRAPH_NODE(SliceFormula);

}  // namespace
}  // namespace slicegraph
