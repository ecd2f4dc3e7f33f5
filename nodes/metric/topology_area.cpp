#include "metric/topology_area.hpp"

#include "metric/crossing_summary.hpp"
#include "metric/stored_cost.hpp"

namespace slicegraph {
namespace {

class TopologyArea : public StoredCost {
 public:
  TopologyArea(CostInfo info, std::unique_ptr<const CrossingSummary> summary, double z_step)
      : StoredCost(std::move(info), z_step, summary->top()), summary_(std::move(summary)) {}

  void row(int start, int thinnest, std::span<double> errors) const override {
    const int thickest = thinnest + static_cast<int>(errors.size()) - 1;
    summary_->require_reach(thickest);
    thread_local std::vector<double> changes;
    changes.assign(thickest + 2, 0);
    for (const auto* cluster : summary_->clusters_near(start)) add(*cluster, start, changes);

    double rays = 0;
    for (int thickness = 0; thickness <= thickest; ++thickness) {
      rays += changes[thickness];
      if (thickness >= thinnest)
        errors[thickness - thinnest] = std::max(0.0, rays) * summary_->pixel_area();
    }
  }

  void save(Saver& out) const override {
    out(Kind::topology);
    summary_->save(out);
  }

 private:
  /// Records the thicknesses at which a cluster's rays start and stop counting.
  static void add(const CrossingSummary::Cluster& cluster, int start,
                  std::vector<double>& changes) {
    if (cluster.levels.size() < 2) return;
    double rays = 0;
    for (const auto& weight : cluster.weights) rays += weight.value;
    rays /= static_cast<double>(cluster.weights.size());
    const int beyond = static_cast<int>(changes.size()) - 1;
    const auto count = [&](int from, int to) {
      if (from >= std::min(to, beyond)) return;
      changes[from] += rays;
      changes[std::min(to, beyond)] -= rays;
    };
    const auto above = std::ranges::upper_bound(cluster.levels, start);
    if (above == cluster.levels.end()) return;
    const int first = *above - start;

    // From this thickness on they count for good.
    int always = beyond;
    if (above != cluster.levels.begin() && first >= start - above[-1]) always = 2 * first;
    if (above + 1 != cluster.levels.end()) {
      const int second = above[1] - start;
      always = std::min(always, second + 1);
      // The slice ends between the middle and the top of the run from `first` to `second`.
      count((first + second) / 2 + 1, std::min(always, 2 * first + 1));
    }
    count(always, beyond);
  }

  std::unique_ptr<const CrossingSummary> summary_;
};

}  // namespace

CostPtr load_topology_area(CostInfo info, double z_step, Loader& in) {
  return std::make_shared<TopologyArea>(std::move(info), std::make_unique<CrossingSummary>(in),
                                        z_step);
}

CostPtr topology_area(const Columns& columns, const Limits& limits, const Weights* weights,
                      const Progress& progress) {
  return std::make_shared<TopologyArea>(
      weighted({"topology", "mm2"}, weights),
      std::make_unique<CrossingSummary>(columns, limits, weights, progress), limits.z_step);
}

}  // namespace slicegraph
