#include "solve/shared_tolerance.hpp"

namespace slicegraph {
namespace {

class Relabelled : public SliceCost {
 public:
  Relabelled(CostInfo info, CostPtr cost)
      : SliceCost(std::move(info), cost->z_step(), cost->top()), cost_(std::move(cost)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    cost_->row(start, thinnest, errors);
  }
  [[nodiscard]] std::span<const double> prefix_sums() const override {
    return cost_->prefix_sums();
  }
  [[nodiscard]] double density(int level, int probe) const override {
    return cost_->density(level, probe);
  }
  [[nodiscard]] bool has_profile() const override { return cost_->has_profile(); }
  [[nodiscard]] double unbuilt_above(int level) const override {
    return cost_->unbuilt_above(level);
  }
  [[nodiscard]] std::vector<CostBound> bounds() const override { return cost_->bounds(); }
  [[nodiscard]] const SliceCost& unbounded() const override { return cost_->unbounded(); }

 private:
  CostPtr cost_;
};

}  // namespace

CostPtr with_tolerance(CostPtr cost, std::optional<double> tolerance) {
  CostInfo info = cost->info();
  info.tolerance = tolerance;
  return std::make_shared<Relabelled>(std::move(info), std::move(cost));
}

}  // namespace slicegraph
