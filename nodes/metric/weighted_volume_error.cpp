#include "metric/weighted_volume_error.hpp"

#include "metric/crossing_cost.hpp"
#include "sample/crossing_weights.hpp"

namespace slicegraph {
namespace {

class WeightedVolumeError : public CrossingCost {
 public:
  WeightedVolumeError(CostInfo info, double z_step,
                      std::unique_ptr<const CrossingSummary> crossings)
      : CrossingCost(std::move(info), z_step, std::move(crossings), false) {
    for (int steps = 0; steps <= summary().reach(); ++steps) {
      lengths_.push_back(steps);
      bends_.push_back(bend_of(steps, summary().reach()));
    }
  }

  void save(Saver& out) const override {
    out(Kind::weighted_volume);
    summary().save(out);
  }

 private:
  void add_clusters(int start, int thinnest, std::span<double> voxels) const override {
    const int thickest = thinnest + static_cast<int>(voxels.size()) - 1;
    for (const auto* cluster : summary().clusters_near(start)) {
      const std::vector<int>& levels = cluster->levels;
      std::size_t k = std::ranges::upper_bound(levels, start) - levels.begin();
      if (k == levels.size() || levels[k] - start >= thickest) continue;

      // The weight so far of the side that the ray is on above crossing k, and of the other side.
      double own = 0;
      double other = cluster->weights[k].value * (levels[k] - start) -
                     cluster->weights[k].slope * bends_[levels[k] - start];
      while (true) {
        const auto [value, slope] = cluster->weights[k];
        const int from = levels[k] - start;
        const int to = k + 1 < levels.size() ? std::min(thickest, levels[k + 1] - start) : thickest;
        for (int thickness = std::max(thinnest, from + 1); thickness <= to; ++thickness) {
          voxels[thickness - thinnest] += std::min(
              other, own + value * lengths_[thickness - from] + slope * bends_[thickness - from]);
        }
        if (to == thickest) break;
        own += (value + cluster->weights[++k].value) / 2 * (to - from);
        std::swap(own, other);
      }
    }
  }

  // What a line's value and its slope are multiplied by to give the weight of so many steps above.
  std::vector<double> lengths_;
  std::vector<double> bends_;
};

}  // namespace

CostPtr weighted_volume_error(const Columns& columns, const Limits& limits, const Weights& weights,
                              const Progress& progress) {
  return std::make_shared<WeightedVolumeError>(
      weighted(CostInfo::of_volume("volume"), &weights), limits.z_step,
      std::make_unique<CrossingSummary>(columns, limits, &weights, progress));
}

CostPtr load_weighted_volume_error(CostInfo info, double z_step, Loader& in) {
  return std::make_shared<WeightedVolumeError>(std::move(info), z_step,
                                               std::make_unique<CrossingSummary>(in));
}

}  // namespace slicegraph
