#pragma once
#include <vector>

#include "data/slice_cost.hpp"

namespace slicegraph {

/// How a layer's error comes from the densities within it.
enum class LayerError {
  integral,  ///< As Mao et al. define it.
  peak,      ///< The largest density times the thickness, as the classic rules do.
};

/// The cost of a profile that has a density for each Z step from the bed to the top.
[[nodiscard]] CostPtr profile_cost(CostInfo info, double z_step, std::vector<double> densities,
                                   LayerError layer_error = LayerError::integral);

/// Sums of a function of the step, over any span of levels. It is 0 below the bed and above the
/// top.
class RunningSum {
 public:
  RunningSum(const std::vector<double>& values, double scale);

  [[nodiscard]] double below(int level) const {
    return sums_[level < 0 ? 0 : std::min<std::size_t>(level, sums_.size() - 1)];
  }
  [[nodiscard]] double between(int from, int to) const { return below(to) - below(from); }
  [[nodiscard]] std::span<const double> all() const { return sums_; }

 private:
  std::vector<double> sums_;
};

}  // namespace slicegraph
