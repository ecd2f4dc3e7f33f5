#include "metric/crossing_summary.hpp"

#include <map>
#include <numeric>
#include <string>
#include <unordered_map>

#include "geometry/facets.hpp"
#include "metric/turned/shown_areas.hpp"
#include "sample/crossing_weights.hpp"
#include "sample/scan_columns.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Weights are summed as whole multiples of this, so that the order of adding does not matter.
constexpr double weight_unit = 0x1p-20;
/// Lone crossings whose weights slope alike, to one part in this many, share a cluster.
constexpr int slope_grades = 8;

/// The weights half the reach below and above a crossing.
struct Sides {
  std::int64_t below = 0;
  std::int64_t above = 0;

  void operator+=(const Sides& other) {
    below += other.below;
    above += other.above;
  }
  [[nodiscard]] std::int64_t twice_mean() const { return below + above; }
};

constexpr Sides unweighted{static_cast<std::int64_t>(1 / weight_unit),
                           static_cast<std::int64_t>(1 / weight_unit)};

/// Levels as a string: it hashes, and holds the usual two or three without allocating.
using Levels = std::u32string;

/// What one worker has counted.
class Tally {
 public:
  struct Level {
    std::int64_t lone = 0;  ///< Twice the weight, as the next.
    std::int64_t net_exits = 0;
  };
  using Graded = std::array<Sides, 2 * slope_grades + 1>;

  std::vector<Level> by_level;
  std::vector<Graded> sloped;
  std::unordered_map<Levels, std::vector<Sides>> clusters;

  /// `sides(i)` gives the weights at the ray's crossing i.
  template <class SidesOf>
  void add_ray(std::span<const Crossing> ray, SidesOf sides, double z_step, int reach) {
    const auto top = static_cast<int>(by_level.size()) - 1;
    if (kept_.size() < ray.size()) {
      kept_.resize(ray.size());
      levels_.resize(ray.size());
    }
    std::size_t count = 0;
    for (std::size_t i = 0; i < ray.size(); ++i) {
      const auto level = static_cast<char32_t>(std::clamp(nearest_level(ray[i].z, z_step), 0, top));
      // Two crossings on one level enclose nothing.
      if (count > 0 && levels_[count - 1] == level) {
        --count;
      } else {
        kept_[count] = i;
        levels_[count++] = level;
      }
    }
    for (std::size_t i = 0, first = 0; i < count; ++i) {
      const Sides own = sides(kept_[i]);
      by_level[levels_[i]].net_exits += i % 2 == 1 ? own.twice_mean() : -own.twice_mean();
      if (i + 1 < count && static_cast<int>(levels_[i + 1] - levels_[i]) <= reach) continue;
      if (i == first) {
        add_lone(levels_[i], own);
      } else {
        auto& sums = clusters[Levels(&levels_[first], i + 1 - first)];
        sums.resize(i + 1 - first);
        for (std::size_t k = first; k <= i; ++k) sums[k - first] += sides(kept_[k]);
      }
      first = i + 1;
    }
  }

  /// The weights at each of a band's crossings.
  std::span<const Sides> weigh(const Columns& columns, const ColumnBand& band,
                               const Weights& weights, double half_reach) {
    weigher_.weigh(columns, band, weights, half_reach);
    sides_.resize(band.crossings.size());
    for (std::size_t i = 0; i < sides_.size(); ++i) {
      sides_[i] = {static_cast<std::int64_t>(weigher_.below()[i] / weight_unit),
                   static_cast<std::int64_t>(weigher_.above()[i] / weight_unit)};
    }
    return sides_;
  }

 private:
  void add_lone(char32_t level, const Sides& sides) {
    if (sides.below == sides.above) {
      by_level[level].lone += sides.twice_mean();
      return;
    }
    sloped.resize(by_level.size());
    const double upper_share =
        static_cast<double>(sides.above) / static_cast<double>(sides.twice_mean());
    sloped[level][static_cast<int>(2 * slope_grades * upper_share)] += sides;
  }

  std::vector<char32_t> levels_;
  std::vector<std::size_t> kept_;
  CrossingWeigher weigher_;
  std::vector<Sides> sides_;
};

using Tallies = std::vector<PerWorker<Tally>>;

Tallies count_crossings(const Columns& columns, const Limits& limits, const Weights* weights,
                        std::size_t level_count, const Progress& progress) {
  Tallies tallies(worker_count());
  const int reach = limits.reach();
  scan_columns(columns, progress, [&](const ColumnBand& band, std::size_t worker) {
    Tally& tally = tallies[worker];
    tally.by_level.resize(level_count);
    if (weights == nullptr) {
      for (const ColumnBand::Ray& ray : band.rays) {
        tally.add_ray(
            band.of(ray), [](std::size_t) { return unweighted; }, limits.z_step, reach);
      }
      return;
    }
    const auto sides = tally.weigh(columns, band, *weights, reach * limits.z_step / 2);
    for (const ColumnBand::Ray& ray : band.rays) {
      tally.add_ray(
          band.of(ray), [&](std::size_t i) { return sides[ray.first + i]; }, limits.z_step, reach);
    }
  });
  return tallies;
}

std::vector<CrossingSummary::Cluster> merge_clusters(const Tallies& tallies,
                                                     std::size_t level_count, int reach) {
  const auto line_through = [&](const Sides& sides) {
    return CrossingSummary::Line{
        static_cast<double>(sides.twice_mean()) * weight_unit / 2,
        static_cast<double>(sides.above - sides.below) * weight_unit / reach};
  };
  std::map<Levels, std::vector<Sides>> all;
  std::vector<Tally::Graded> sloped;
  for (const Tally& tally : tallies) {
    for (const auto& [levels, sides] : tally.clusters) {
      auto& sums = all.try_emplace(levels, sides.size()).first->second;
      for (std::size_t k = 0; k < sides.size(); ++k) sums[k] += sides[k];
    }
    if (!tally.sloped.empty()) sloped.resize(level_count);
    for (std::size_t level = 0; level < tally.sloped.size(); ++level) {
      for (std::size_t grade = 0; grade < sloped[level].size(); ++grade)
        sloped[level][grade] += tally.sloped[level][grade];
    }
  }
  std::vector<CrossingSummary::Cluster> clusters;
  for (const auto& [levels, sums] : all) {
    auto& cluster = clusters.emplace_back();
    cluster.levels.assign(levels.begin(), levels.end());
    for (const Sides& sides : sums) cluster.weights.push_back(line_through(sides));
  }
  for (std::size_t level = 0; level < sloped.size(); ++level) {
    for (const Sides& sides : sloped[level]) {
      if (sides.twice_mean() > 0)
        clusters.push_back({{static_cast<int>(level)}, {line_through(sides)}});
    }
  }
  return clusters;
}

std::size_t levels_of(const Box& bounds, const Limits& limits) {
  const std::size_t level_count = top_level(bounds, limits) + 1;
  constexpr double most_slices = 5e10;
  if (const auto slices = static_cast<double>(level_count * limits.thicknesses.size());
      slices > most_slices)
    throw BadInput(
        "the error table would have {:.3g} slices, more than {:g}; coarsen z_step, or check the "
        "part's units",
        slices, most_slices);
  return level_count;
}

}  // namespace

CrossingSummary::CrossingSummary(const Columns& columns, const Limits& limits,
                                 const Weights* weights, const Progress& progress)
    : reach_(limits.reach()),
      bucket_size_(std::max(4, reach_ / 8)),
      pixel_area_(columns.grid().pixel * columns.grid().pixel) {
  const std::size_t level_count = levels_of(columns.bounds(), limits);
  const bool may_slope = weights != nullptr && weights->traits().fills_space;
  const std::size_t bytes_per_level =
      sizeof(Tally::Level) + (may_slope ? sizeof(Tally::Graded) : 0);
  require_memory(limits, static_cast<double>(bytes_per_level * level_count * (worker_count() + 3)),
                 "the error table");
  const Tallies tallies = count_crossings(columns, limits, weights, level_count, progress);

  for (std::size_t level = 0; level < level_count; ++level) {
    Tally::Level sum;
    for (const Tally& tally : tallies) {
      if (tally.by_level.empty()) continue;
      sum.lone += tally.by_level[level].lone;
      sum.net_exits += tally.by_level[level].net_exits;
    }
    lone_.push_back(static_cast<double>(sum.lone) * weight_unit / 2);
    net_exits_.push_back(static_cast<double>(sum.net_exits) * weight_unit / 2);
  }
  clusters_ = merge_clusters(tallies, level_count, reach_);
  fill_buckets();
}

CrossingSummary::CrossingSummary(const Profiler& profiler, const Mesh& mesh, const Limits& limits)
    : reach_(limits.reach()), bucket_size_(std::max(4, reach_ / 8)) {
  const std::size_t level_count = levels_of(mesh.bounds(), limits);
  require_memory(limits, static_cast<double>(10 * sizeof(double) * level_count), "the error table");
  const auto [entries, exits] = shown_areas(profiler, mesh, limits);
  const double whole = std::accumulate(entries.begin(), entries.end(), 0.0) +
                       std::accumulate(exits.begin(), exits.end(), 0.0);
  // Costs are exact for whole numbers of rays, so the areas are counted in very small pixels.
  pixel_area_ = whole * 0x1p-30;
  for (std::size_t level = 0; level < level_count; ++level) {
    lone_.push_back(std::round((exits[level] + entries[level]) / pixel_area_));
    net_exits_.push_back(std::round((exits[level] - entries[level]) / pixel_area_));
  }
  fill_buckets();
}

CrossingSummary::CrossingSummary(Loader& in) {
  in(reach_, bucket_size_, pixel_area_, lone_, net_exits_, clusters_);
  fill_buckets();
}

void CrossingSummary::fill_buckets() {
  buckets_.resize(bucket_of(top()) + 1);
  for (const Cluster& cluster : clusters_) {
    const std::size_t last = bucket_of(cluster.levels.back());
    for (std::size_t i = bucket_of(cluster.levels.front() - reach_); i <= last; ++i)
      buckets_[i].push_back(&cluster);
  }
}

std::span<const CrossingSummary::Cluster* const> CrossingSummary::clusters_near(int start) const {
  if (start < -reach_ || start > top()) return {};
  return buckets_[bucket_of(start)];
}

void CrossingSummary::require_reach(int thickness) const {
  if (thickness <= reach_) return;
  throw BadInput(
      "a slice of {} steps is asked of a cost that was made for at most {}; wire the same limits "
      "to the metric and the solver",
      thickness, reach_);
}

}  // namespace slicegraph
