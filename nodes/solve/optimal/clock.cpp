#include "solve/optimal/clock.hpp"

#include <algorithm>

#include "data/derived_costs.hpp"
#include "data/plan_figures.hpp"
#include "data/tabulated.hpp"

namespace slicegraph {
namespace {

class Scaled : public SliceCost {
 public:
  Scaled(CostPtr cost, std::vector<double> factors)
      : SliceCost(cost->info(), cost->z_step(), cost->top()),
        cost_(std::move(cost)),
        factors_(std::move(factors)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    cost_->row(start, thinnest, errors);
    const double factor = factors_[std::clamp(start, 0, top() - 1)];
    for (double& error : errors) error *= factor;
  }

 private:
  CostPtr cost_;
  std::vector<double> factors_;  ///< For the slices that start at each level.
};

}  // namespace

Clock::Clock(const CostPtr& seconds) : slices_(as_time(seconds)) {}

CheapestPlan Clock::search(const SliceGraph& graph) const {
  return [paths = std::make_shared<PricedPaths>(
              graph.with_table(), tabulated(slices_, graph.limits()))](const Prices& prices) {
    return paths->cheapest(prices);
  };
}

ClockPtr Clock::corrected(const Plan& timed) const {
  return std::make_shared<Clock>(
      scaled_by_layer(slices_, timed.levels, corrections(timed, time_of(timed.levels).layers)));
}

std::vector<double> corrections(const Plan& timed, const std::vector<double>& estimated) {
  // Combined infill is laid only every few layers, so the factors are a weighted moving average.
  constexpr int neighbours = 3;
  const Measure& real = *times_of(timed);
  const int count = timed.layer_count();
  std::vector<double> factors(count);
  double total = 0;
  for (int layer = 0; layer < count; ++layer) {
    // The first layer is unlike all others.
    const int first = layer == 0 ? 0 : std::max(1, layer - neighbours);
    const int last = layer == 0 ? 0 : std::min(count - 1, layer + neighbours);
    double real_sum = 0;
    double estimated_sum = 0;
    for (int other = first; other <= last; ++other) {
      const int weight = neighbours + 1 - std::abs(other - layer);
      real_sum += weight * real.layers[other];
      estimated_sum += weight * estimated[other];
    }
    factors[layer] = estimated_sum > 0 && real_sum > 0 ? real_sum / estimated_sum : 1;
    total += factors[layer] * estimated[layer];
  }
  for (double& factor : factors) factor *= total > 0 ? real.total / total : 1;
  return factors;
}

CostPtr scaled_by_layer(const CostPtr& cost, const std::vector<int>& levels,
                        const std::vector<double>& factors) {
  std::vector<double> by_level(cost->top());
  for (int level = 0, layer = 0; level < cost->top(); ++level) {
    while (layer + 1 < std::ssize(factors) &&
           (levels[layer + 1] <= level || (layer == 0 && level > 0)))
      ++layer;
    by_level[level] = factors[layer];
  }
  return std::make_shared<Scaled>(cost, std::move(by_level));
}

}  // namespace slicegraph
