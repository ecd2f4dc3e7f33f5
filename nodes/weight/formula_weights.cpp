#include "weight/formula_weights.hpp"

#include <mutex>

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

Weights::Traits traits_of(const FormulaText& source) {
  const Formula formula(source);
  return {.uses_normal = formula.uses("nx") || formula.uses("ny") || formula.uses("nz"),
          .fills_space = formula.uses("z")};
}

class FormulaWeights : public Weights {
 public:
  explicit FormulaWeights(FormulaText source)
      : Weights(traits_of(source)), source_(std::move(source)) {}

  void weigh(std::span<const Point> points, std::span<double> weights) const override {
    std::unique_ptr<Formula> formula = borrow();
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec3& p = points[i].position;
      const Vec3& n = points[i].normal;
      weights[i] = (*formula)(std::array{p.x, p.y, p.z, n.x, n.y, n.z});
      if (is_valid_weight(weights[i])) continue;
      if (!is_valid_result(weights[i])) refuse_result(source_.text, weights[i], p.z);
      throw BadInput("the weight {} at height {} mm is above the largest, {}", show(weights[i]),
                     show(p.z, 6), most);
    }
    const std::scoped_lock lock(mutex_);
    idle_.push_back(std::move(formula));
  }

 private:
  /// Compiling takes as long as thousands of points do, so compiled formulas are passed around.
  std::unique_ptr<Formula> borrow() const {
    const std::scoped_lock lock(mutex_);
    if (idle_.empty()) return std::make_unique<Formula>(source_);
    auto formula = std::move(idle_.back());
    idle_.pop_back();
    return formula;
  }

  FormulaText source_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Formula>> idle_;
};

}  // namespace

WeightsPtr formula_weights(std::string text,
                           std::vector<std::pair<std::string, double>> constants) {
  return std::make_shared<FormulaWeights>(
      FormulaText{std::move(text), {"x", "y", "z", "nx", "ny", "nz"}, std::move(constants)});
}

}  // namespace slicegraph
