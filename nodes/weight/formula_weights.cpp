#include "weight/formula_weights.hpp"

namespace slicegraph {
namespace {

class FormulaWeights : public Weights {
 public:
  explicit FormulaWeights(FormulaText source) : source_(std::move(source)) {
    const Formula compiles(source_);
  }

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    Formula formula(source_);
    for (std::size_t i = 0; i < points.size(); ++i) {
      const auto& [p, n] = points[i];
      weights[i] = formula(std::array{p.x, p.y, p.z, n.x, n.y, n.z});
      if (!is_valid_result(weights[i])) refuse_result(source_.text, weights[i], p.z);
    }
  }

 private:
  FormulaText source_;
};

}  // namespace

std::shared_ptr<const Weights> formula_weights(
    std::string text, std::vector<std::pair<std::string, double>> constants) {
  return std::make_shared<FormulaWeights>(
      FormulaText{std::move(text), {"x", "y", "z", "nx", "ny", "nz"}, std::move(constants)});
}

}  // namespace slicegraph
