#include "metric/volume_error.hpp"

#include "metric/crossing_cost.hpp"

namespace slicegraph {
namespace {

using Cluster = CrossingSummary::Cluster;

/// A function of the thickness, from 0 to `last`, built from ramps.
class Ramps {
 public:
  void reset(int last) {
    last_ = last;
    bends_.assign(last + 1, 0);
  }
  /// Adds a function that rises by `slope` a step from `from` to `to`, and is level elsewhere.
  void add(int from, int to, double slope) {
    bends_[from] += slope;
    bends_[std::min(to, last_)] -= slope;
  }
  /// Adds the function's values from `first` on to `out`.
  void add_to(int first, std::span<double> out) const {
    double slope = 0;
    double value = 0;
    for (int thickness = 1; thickness <= last_; ++thickness) {
      slope += bends_[thickness - 1];
      value += slope;
      if (thickness >= first) out[thickness - first] += value;
    }
  }

 private:
  int last_ = 0;
  std::vector<double> bends_;
};

/// The error under the best contour grows while the side that the ray is on is in the minority.
void add_minority(std::span<const int> crossings, int start, int thickest, double rays,
                  Ramps& ramps) {
  int lead = crossings.front() - start;
  for (std::size_t i = 0; i < crossings.size(); ++i) {
    const int from = crossings[i] - start;
    const int length = (i + 1 < crossings.size() ? crossings[i + 1] - start : thickest) - from;
    if (lead > 0) ramps.add(from, from + std::min(lead, length), rays);
    lead = length - lead;
  }
}

/// The error under the middle section is the length of the side that the middle is not on.
void add_off_middle(std::span<const int> crossings, int start, int thinnest, double rays,
                    std::span<double> out) {
  std::array<int, 2> lengths{};
  std::size_t below_end = 0;
  std::size_t below_middle = 0;
  const auto advance = [&](std::size_t& count, int level) {
    if (count < crossings.size() && crossings[count] <= level) ++count;
  };
  for (int thickness = 1; thickness < thinnest + std::ssize(out); ++thickness) {
    advance(below_end, start + thickness - 1);
    advance(below_middle, start + thickness / 2);
    ++lengths[below_end % 2];
    if (thickness >= thinnest) out[thickness - thinnest] += rays * lengths[1 - below_middle % 2];
  }
}

class VolumeError : public CrossingCost {
 public:
  VolumeError(std::unique_ptr<const CrossingSummary> summary, double z_step, SliceOutline rule)
      : CrossingCost(CostInfo::of_volume(rule == SliceOutline::best ? "volume" : "midplane_volume"),
                     z_step, std::move(summary), true),
        rule_(rule) {}

  [[nodiscard]] SliceOutline rule() const { return rule_; }

  void save(Saver& out) const override {
    out(Kind::volume, rule_);
    summary().save(out);
  }

 private:
  /// Swaps what a cluster's crossings would cost alone for what they cost together.
  void add_clusters(int start, int thinnest, std::span<double> voxels) const override {
    const int thickest = thinnest + static_cast<int>(voxels.size()) - 1;
    Ramps* ramps = nullptr;
    for (const Cluster* cluster : summary().clusters_near(start)) {
      const auto first = std::ranges::upper_bound(cluster->levels, start);
      auto last = first;
      while (last != cluster->levels.end() && *last < start + thickest) ++last;
      const std::span<const int> inside(first, last);
      if (inside.size() < 2) continue;

      const double rays = cluster->weights.front().value;
      if (ramps == nullptr) {
        thread_local Ramps scratch;
        (ramps = &scratch)->reset(thickest);
      }
      for (const int level : inside) ramps->add(level - start, 2 * (level - start), -rays);
      if (rule_ == SliceOutline::best) {
        add_minority(inside, start, thickest, rays, *ramps);
      } else {
        add_off_middle(inside, start, thinnest, rays, voxels);
      }
    }
    if (ramps != nullptr) ramps->add_to(thinnest, voxels);
  }

  SliceOutline rule_;
};

}  // namespace

CostPtr load_volume_error(double z_step, Loader& in) {
  const auto rule = in.take<SliceOutline>();
  return std::make_shared<VolumeError>(std::make_unique<CrossingSummary>(in), z_step, rule);
}

bool is_volume_error(const SliceCost& cost, SliceOutline rule) {
  const auto* volume = dynamic_cast<const VolumeError*>(&cost);
  return volume != nullptr && volume->rule() == rule;
}

CostPtr estimated_volume_error(const Profiler& profiler, const Mesh& mesh, const Limits& limits) {
  return std::make_shared<VolumeError>(std::make_unique<CrossingSummary>(profiler, mesh, limits),
                                       limits.z_step, SliceOutline::best);
}

CostPtr volume_error(const Columns& columns, const Limits& limits, SliceOutline rule,
                     const Progress& progress) {
  return std::make_shared<VolumeError>(
      std::make_unique<CrossingSummary>(columns, limits, nullptr, progress), limits.z_step, rule);
}

}  // namespace slicegraph
