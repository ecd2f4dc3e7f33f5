#include "common/weight_node.hpp"
#include "weight/formula_weights.hpp"

namespace slicegraph {
namespace {

struct WeightFormula : WeightNode {
  static constexpr About about{"weight.formula", "How much each point matters, as a formula."};

  Param<std::string> weight{this, "weight",
                            "The weight, as an expression of x, y, z, nx, ny and nz."};
  Param<Table<double>> constants{this, "constants", "Further names for the expression."};

  void check() override {
    blame(weight, [&] { return formula_weights(*weight, *constants); });
  }
  void run() override { result = formula_weights(*weight, *constants); }
};
SLICEGRAPH_NODE(WeightFormula);

}  // namespace
}  // namespace slicegraph
