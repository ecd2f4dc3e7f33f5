#include "metric/volume_error.hpp"

#include "metric/crossing_summary.hpp"
#include "metric/second_difference.hpp"

// A lone crossing at level c costs the slice from s to e the smaller of c - s and e - c voxels.
// With the ramp r(z) = max(0, z - c) that is r(s) + r(e) - 2 r((s + e) / 2). So the sum of all
// crossings' ramps, tabulated once, gives any slice's error from three look-ups. Rays that cross a
// slice more than once are then put right, a row at a time. Counts are whole numbers, which doubles
// hold exactly.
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

class VolumeError : public SliceCost {
 public:
  VolumeError(std::unique_ptr<const CrossingSummary> summary, double z_step, ContourRule rule)
      : SliceCost({rule == ContourRule::best ? "volume" : "midplane_volume", "mm3"}, z_step,
                  summary->top()),
        summary_(std::move(summary)),
        rule_(rule),
        voxel_(summary_->pixel_area() * z_step),
        ramps_(top() + 2 * summary_->reach() + 1),
        double_ramps_(2 * ramps_.size()) {
    double crossings = 0;
    for (std::size_t i = 0; i + 1 < ramps_.size(); ++i) {
      const int level = static_cast<int>(i) - summary_->reach();
      if (level >= 0 && level <= top()) {
        crossings += static_cast<double>(summary_->entries()[level] + summary_->exits()[level]);
      }
      ramps_[i + 1] = ramps_[i] + crossings;
      double_ramps_[2 * i + 1] = ramps_[i] + ramps_[i + 1];
      double_ramps_[2 * i + 2] = 2 * ramps_[i + 1];
    }
  }

  void row(int start, int thinnest, std::span<double> errors) const override {
    summary_->require_reach(thinnest + static_cast<int>(errors.size()) - 1);
    std::ranges::fill(errors, 0);
    if (start < -summary_->reach() || start >= top()) return;
    correct_clusters(start, thinnest, errors);
    const std::size_t bottom = start + summary_->reach();
    add_second_differences(ramps_[bottom], &ramps_[bottom + thinnest],
                           &double_ramps_[2 * bottom + thinnest], voxel_, errors);
  }

  [[nodiscard]] double unbuilt_above(int level) const override {
    std::int64_t voxels = 0;
    for (int above = std::max(level, 0); above <= top(); ++above) {
      voxels += (summary_->exits()[above] - summary_->entries()[above]) * (above - level);
    }
    return static_cast<double>(voxels) * voxel_;
  }

 private:
  /// Swaps what a cluster's crossings would cost alone for what they cost together.
  void correct_clusters(int start, int thinnest, std::span<double> voxels) const {
    const int thickest = thinnest + static_cast<int>(voxels.size()) - 1;
    thread_local Ramps scratch;
    Ramps* ramps = nullptr;
    for (const Cluster* cluster : summary_->clusters_near(start)) {
      const auto first = std::ranges::upper_bound(cluster->levels, start);
      auto last = first;
      while (last != cluster->levels.end() && *last < start + thickest) ++last;
      const std::span<const int> inside(first, last);
      if (inside.size() < 2) continue;

      if (ramps == nullptr) (ramps = &scratch)->reset(thickest);
      for (const int level : inside) ramps->add(level - start, 2 * (level - start), -cluster->rays);
      if (rule_ == ContourRule::best) {
        add_minority(inside, start, thickest, cluster->rays, *ramps);
      } else {
        add_off_middle(inside, start, thinnest, cluster->rays, voxels);
      }
    }
    if (ramps != nullptr) ramps->add_to(thinnest, voxels);
  }

  std::unique_ptr<const CrossingSummary> summary_;
  ContourRule rule_;
  double voxel_;
  std::vector<double> ramps_;         ///< The sum of the ramps at each level, from -reach.
  std::vector<double> double_ramps_;  ///< Twice that sum at each half level.
};

}  // namespace

CostPtr volume_error(const Columns& columns, const Limits& limits, ContourRule rule,
                     const Progress& progress) {
  return std::make_shared<VolumeError>(std::make_unique<CrossingSummary>(columns, limits, progress),
                                       limits.z_step, rule);
}

}  // namespace slicegraph
