#include "metric/combine.hpp"

#include <algorithm>
#include <array>

namespace slicegraph {
namespace {

/// Room for a row of another cost. Costs nest, so it cannot be shared; most rows fit on the stack.
class RowBuffer {
 public:
  std::span<double> read(const SliceCost& cost, int start, int thinnest, std::size_t size) {
    if (size > small_.size()) large_.resize(size);
    const std::span row(size > small_.size() ? large_.data() : small_.data(), size);
    cost.row(start, thinnest, row);
    return row;
  }

 private:
  std::array<double, 256> small_;
  std::vector<double> large_;
};

class WeightedSum : public SliceCost {
 public:
  WeightedSum(CostInfo info, std::vector<CostPtr> costs, std::vector<double> factors)
      : SliceCost(std::move(info), costs.front()->z_step(), costs.front()->top()),
        costs_(std::move(costs)),
        factors_(std::move(factors)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    std::ranges::fill(errors, 0);
    RowBuffer buffer;
    for (std::size_t c = 0; c < costs_.size(); ++c) {
      const SliceCost& cost = *costs_[c];
      const bool converts = info().kind == CostInfo::Kind::amount;
      const auto terms = buffer.read(cost, start, thinnest, errors.size());
      for (std::size_t i = 0; i < errors.size(); ++i) {
        const double weight = converts ? cost.weight(thinnest + static_cast<int>(i)) : 1;
        errors[i] += terms[i] == forbidden ? forbidden : factors_[c] * weight * terms[i];
      }
    }
  }

  [[nodiscard]] double unbuilt_above(int level) const override {
    double sum = 0;
    for (std::size_t c = 0; c < costs_.size(); ++c) {
      sum += factors_[c] * costs_[c]->unbuilt_above(level);
    }
    return sum;
  }
  [[nodiscard]] bool has_profile() const override {
    return std::ranges::all_of(costs_, &SliceCost::has_profile);
  }
  [[nodiscard]] std::vector<CostBound> bounds() const override { return bounds_of(costs_); }

 private:
  std::vector<CostPtr> costs_;
  std::vector<double> factors_;
};

class Bounded : public SliceCost {
 public:
  Bounded(CostPtr cost, CostBound bound, int first_layer)
      : SliceCost(cost->info(), cost->z_step(), cost->top()),
        cost_(std::move(cost)),
        bound_(std::move(bound)),
        first_layer_(first_layer) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    cost_->row(start, thinnest, errors);
    RowBuffer buffer;
    const auto others = buffer.read(*bound_.cost, start, thinnest, errors.size());
    const double most = with_slack(bound_.most);
    for (std::size_t i = 0; i < errors.size(); ++i) {
      const bool exempt = start == 0 && thinnest + static_cast<int>(i) == first_layer_;
      if (others[i] > most && !exempt) errors[i] = forbidden;
    }
  }

  [[nodiscard]] double density(int level, int probe) const override {
    return cost_->density(level, probe);
  }
  [[nodiscard]] bool has_profile() const override { return cost_->has_profile(); }
  [[nodiscard]] double unbuilt_above(int level) const override {
    return cost_->unbuilt_above(level);
  }
  [[nodiscard]] std::vector<CostBound> bounds() const override {
    auto all = cost_->bounds();
    all.push_back(bound_);
    return all;
  }
  [[nodiscard]] const SliceCost& unbounded() const override { return cost_->unbounded(); }

 private:
  CostPtr cost_;
  CostBound bound_;
  int first_layer_;
};

}  // namespace

CostPtr weighted_sum(std::vector<CostPtr> costs, std::vector<double> factors, std::string name) {
  const SliceCost& first = *costs.front();
  CostInfo info = first.info();
  info.name = std::move(name);
  for (const CostPtr& cost : costs) cost->require_grid(first.z_step(), first.top());
  return std::make_shared<WeightedSum>(std::move(info), std::move(costs), std::move(factors));
}

CostPtr bounded(CostPtr cost, CostPtr other, double most, const Limits& limits) {
  other->require_grid(cost->z_step(), cost->top());
  return std::make_shared<Bounded>(std::move(cost), CostBound{std::move(other), most},
                                   limits.first_layer);
}

}  // namespace slicegraph
