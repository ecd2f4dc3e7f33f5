#include "metric/formula_density.hpp"
#include "own_density.hpp"

namespace slicegraph {
namespace {

struct DensityFormula : OwnDensity {
  static constexpr About about{"metric.formula",
                               "An error per millimetre of thickness, as a formula."};
  DensityFormula() : OwnDensity("formula") {}

  Param<std::string> density{
      this, "density",
      "The error per millimetre, as an expression of nx, ny, nz, x, y, z, area and weight."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};

  void check() override {
    blame(density, [&] { return formula_density(*density, *constants); });
  }
  void run() override { set_cost_from(formula_density(*density, *constants, checked_weights())); }
};
SLICEGRAPH_NODE(DensityFormula);

}  // namespace
}  // namespace slicegraph
