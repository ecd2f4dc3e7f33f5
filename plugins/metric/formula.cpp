#include "common/own_metric.hpp"
#include "metric/formula_density.hpp"
#include "turnable_metric.hpp"

namespace slicegraph {
namespace {

struct DensityFormula : Turnable<OwnMetric> {
  static constexpr About about{"metric.formula", "An error on the surface, as a formula."};

  Param<std::string> name = error_name_of(this, "formula");
  Param<std::string> density{
      this, "density",
      "The error per millimetre of thickness, as an expression of nx, ny, nz, x, y, z, area and "
      "weight. One that uses thickness gives a face's whole error."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};

  void check() override {
    blame(density, [&] {
      if (uses_thickness(surface_formula(*density, *constants)))
        ignore(layer_error, "the formula uses thickness");
    });
  }

  void run() override {
    const FormulaText source = surface_formula(*density, *constants);
    if (uses_thickness(source)) return set_cost_from(*name, formula_errors(source));
    if (*reduce == "max" && !weights)
      return set_cost(*name, density_unit(), maxima(formula_density(source)));
    set_cost_from(*name, formula_density(source, weights_for(density_unit())));
  }
};
SLICEGRAPH_NODE(DensityFormula);

}  // namespace
}  // namespace slicegraph
