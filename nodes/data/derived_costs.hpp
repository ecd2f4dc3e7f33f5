#pragma once
#include <array>

#include "plan.hpp"

// Costs that equal another one, but for slices that they forbid.
namespace slicegraph {

/// Passes everything on to another cost, but for its prefix sums: they say that no slice is
/// forbidden.
class CostView : public SliceCost {
 public:
  explicit CostView(const CostPtr& base) : CostView(base->info(), base) {}
  CostView(CostInfo info, CostPtr base)
      : SliceCost(std::move(info), base->z_step(), base->top()), base_(std::move(base)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    base_->row(start, thinnest, errors);
  }
  [[nodiscard]] double density(int level, int probe) const override {
    return base_->density(level, probe);
  }
  [[nodiscard]] bool has_profile() const override { return base_->has_profile(); }
  [[nodiscard]] double unbuilt_above(int level) const override {
    return base_->unbuilt_above(level);
  }
  [[nodiscard]] std::vector<CostBound> bounds() const override { return base_->bounds(); }
  [[nodiscard]] const SliceCost& unbounded() const override { return base_->unbounded(); }

 protected:
  CostPtr base_;
};

/// Room for a row of another cost. Costs nest, so it cannot be shared; most rows fit on the stack.
class RowBuffer {
 public:
  std::span<double> take(std::size_t size) {
    if (size > small_.size()) large_.resize(size);
    return {size > small_.size() ? large_.data() : small_.data(), size};
  }
  std::span<double> read(const SliceCost& cost, int start, int thinnest, std::size_t size) {
    const std::span row = take(size);
    cost.row(start, thinnest, row);
    return row;
  }

 private:
  std::array<double, 256> small_;
  std::vector<double> large_;
};

/// `cost`, with the slices forbidden that exceed the bound. A fixed first layer is exempt.
[[nodiscard]] CostPtr bounded(const CostPtr& cost, CostBound bound, const Limits& limits);

/// `cost`, with the slices forbidden whose thickness in mm lies outside those that `source` has
/// measured.
/// @throws Infeasible if that leaves none of those that the limits allow.
[[nodiscard]] CostPtr known_between(const CostPtr& cost, double thinnest, double thickest,
                                    const std::string& source, const Limits& limits);
/// The limits, with only the thicknesses that the cost is known for.
[[nodiscard]] Limits known_limits(Limits limits, const SliceCost& cost);
/// @throws Infeasible if a free layer has a thickness for which a bound says that nothing is known.
void require_known(const Plan& plan, const std::vector<CostBound>& bounds);

/// The cost without its bounds.
[[nodiscard]] inline CostPtr unbounded(const CostPtr& cost) { return {cost, &cost->unbounded()}; }

/// The same cost, with this as the tolerance to solve for if none is given.
[[nodiscard]] CostPtr with_tolerance(CostPtr cost, std::optional<double> tolerance);

/// A process's cost as a plan's one time, whatever its author has called it.
/// @throws BadInput unless it is in seconds.
[[nodiscard]] CostPtr as_time(const CostPtr& cost);

}  // namespace slicegraph
