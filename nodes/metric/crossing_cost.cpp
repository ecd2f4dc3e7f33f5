#include "metric/crossing_cost.hpp"

#include "metric/second_difference.hpp"

namespace slicegraph {

CrossingCost::CrossingCost(CostInfo info, double z_step,
                           std::unique_ptr<const CrossingSummary> summary, bool clusters_as_lone)
    : StoredCost(std::move(info), z_step, summary->top()),
      summary_(std::move(summary)),
      voxel_(summary_->pixel_area() * z_step),
      ramps_(top() + 2 * summary_->reach() + 1),
      double_ramps_(2 * ramps_.size()) {
  std::vector<double> crossings = summary_->lone();
  for (const auto& cluster : summary_->clusters()) {
    for (std::size_t k = 0; clusters_as_lone && k < cluster.levels.size(); ++k) {
      crossings[cluster.levels[k]] += cluster.weights[k].value;
    }
  }
  double below = 0;
  for (std::size_t i = 0; i + 1 < ramps_.size(); ++i) {
    const int level = static_cast<int>(i) - summary_->reach();
    if (level >= 0 && level <= top()) below += crossings[level];
    ramps_[i + 1] = ramps_[i] + below;
    double_ramps_[2 * i + 1] = ramps_[i] + ramps_[i + 1];
    double_ramps_[2 * i + 2] = 2 * ramps_[i + 1];
  }
}

void CrossingCost::row(int start, int thinnest, std::span<double> errors) const {
  summary_->require_reach(thinnest + static_cast<int>(errors.size()) - 1);
  std::ranges::fill(errors, 0);
  if (start < -summary_->reach() || start >= top()) return;
  if (!summary_->clusters().empty()) add_clusters(start, thinnest, errors);
  const std::size_t bottom = start + summary_->reach();
  add_second_differences(ramps_[bottom], &ramps_[bottom + thinnest],
                         &double_ramps_[2 * bottom + thinnest], voxel_, errors);
}

double CrossingCost::unbuilt_above(int level) const {
  double voxels = 0;
  for (int above = std::max(level, 0); above <= top(); ++above)
    voxels += summary_->net_exits()[above] * (above - level);
  return std::max(0.0, voxels) * voxel_;
}

}  // namespace slicegraph
