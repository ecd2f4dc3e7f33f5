#include "common/adapter.hpp"
#include "weight/formula_weights.hpp"

namespace slicegraph {
namespace {

struct WeightFormula : Adapter {
  static constexpr About about{"weight.formula", "How much each point matters, as a formula."};

  Param<std::string> weight{this, "weight", "An expression of x, y, z, nx, ny and nz."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};
  Output<Weights> weights{this, "weights", "The weights."};

  void check() override {
    blame(weight, [&] { return formula_weights(*weight, *constants); });
  }
  void run() override { weights = formula_weights(*weight, *constants); }
};
SLICEGRAPH_NODE(WeightFormula);

}  // namespace
}  // namespace slicegraph
