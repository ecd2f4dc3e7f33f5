#pragma once

#include "solve/optimal/priced_path.hpp"

#include <functional>

namespace slicegraph {

/// The cheapest plan at any prices; nothing if there is no plan.
using CheapestPlan = std::function<std::optional<std::vector<int>>(const Prices&)>;

/// An estimate of how long plans take. This one is additive: a plan takes the sum of its layers'
/// times. A device for which that is untrue derives its own, with the search that suits it.
class Clock {
 public:
  static constexpr std::string_view type_name = "Clock";

  /// @throws BadInput unless the cost is in seconds.
  explicit Clock(const CostPtr& seconds);
  virtual ~Clock() = default;

  /// The seconds of a layer by itself.
  [[nodiscard]] const CostPtr& slices() const { return slices_; }
  /// Whether a plan takes just the sum of those.
  [[nodiscard]] virtual bool is_additive() const { return true; }
  [[nodiscard]] virtual Measure time_of(const std::vector<int>& levels) const {
    return measure(levels, *slices_);
  }
  /// @throws Infeasible if the search would take more memory than the limits allow.
  [[nodiscard]] virtual CheapestPlan search(const SliceGraph& graph) const;
  /// This estimate, scaled height by height, so that it gives a plan the times that it has.
  /// @pre The plan has been timed.
  [[nodiscard]] virtual std::shared_ptr<const Clock> corrected(const Plan& timed) const;

 private:
  CostPtr slices_;
};

using ClockPtr = std::shared_ptr<const Clock>;

/// For each layer, the factor from the `estimated` seconds to those that the plan has.
[[nodiscard]] std::vector<double> corrections(const Plan& timed,
                                              const std::vector<double>& estimated);

/// The cost, with each slice scaled by the factor of the layer between `levels` in which it starts.
[[nodiscard]] CostPtr scaled_by_layer(const CostPtr& cost, const std::vector<int>& levels,
                                      const std::vector<double>& factors);

}  // namespace slicegraph
