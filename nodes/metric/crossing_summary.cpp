#include "metric/crossing_summary.hpp"

#include <string>
#include <unordered_map>

#include "geometry/facets.hpp"
#include "sample/scan_columns.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Levels as a string: it hashes, and holds the usual two or three without allocating.
using Levels = std::u32string;

/// What one worker has counted. All of it is whole numbers, so the order of adding does not matter.
struct Tally {
  std::vector<std::array<std::int64_t, 2>> crossings;  ///< Entries and exits.
  std::unordered_map<Levels, std::int64_t> clusters;
  std::vector<char32_t> levels;

  void add_ray(std::span<const Crossing> ray, double z_step, int reach) {
    const auto top = static_cast<int>(crossings.size()) - 1;
    levels.clear();
    for (const Crossing& crossing : ray) {
      const auto level =
          static_cast<char32_t>(std::clamp(nearest_level(crossing.z, z_step), 0, top));
      // Two crossings on one level enclose nothing.
      if (!levels.empty() && levels.back() == level) {
        levels.pop_back();
      } else {
        levels.push_back(level);
      }
    }
    std::size_t first = 0;
    for (std::size_t i = 0; i < levels.size(); ++i) {
      ++crossings[levels[i]][i % 2];
      if (i + 1 < levels.size() && static_cast<int>(levels[i + 1] - levels[i]) <= reach) continue;
      if (i > first) ++clusters[Levels(&levels[first], i + 1 - first)];
      first = i + 1;
    }
  }
};

}  // namespace

CrossingSummary::CrossingSummary(const Columns& columns, const Limits& limits,
                                 const Progress& progress)
    : reach_(limits.reach()),
      bucket_size_(std::max(4, reach_ / 8)),
      pixel_area_(columns.grid().pixel * columns.grid().pixel) {
  const std::size_t level_count = top_level(columns.bounds(), limits) + 1;
  constexpr double bytes_per_level = 16;
  require_memory(limits, bytes_per_level * static_cast<double>(level_count * (worker_count() + 3)),
                 "the error table");
  std::vector<PerWorker<Tally>> tallies(worker_count());
  scan_columns(columns, progress, [&](const ColumnBand& band, std::size_t worker) {
    Tally& tally = tallies[worker];
    tally.crossings.resize(level_count);
    for (const ColumnBand::Ray& ray : band.rays) tally.add_ray(band.of(ray), limits.z_step, reach_);
  });

  entries_.resize(level_count);
  exits_.resize(level_count);
  auto& all = tallies.front().clusters;
  for (Tally& tally : tallies) {
    for (std::size_t level = 0; level < tally.crossings.size(); ++level) {
      entries_[level] += tally.crossings[level][0];
      exits_[level] += tally.crossings[level][1];
    }
    if (&tally.clusters == &all) continue;
    for (const auto& [levels, rays] : tally.clusters) all[levels] += rays;
  }
  clusters_.reserve(all.size());
  for (const auto& [levels, rays] : all) {
    clusters_.push_back({{levels.begin(), levels.end()}, static_cast<double>(rays)});
  }
  buckets_.resize(bucket_of(top()) + 1);
  for (const Cluster& cluster : clusters_) {
    const std::size_t last = bucket_of(cluster.levels.back());
    for (std::size_t i = bucket_of(cluster.levels.front() - reach_); i <= last; ++i) {
      buckets_[i].push_back(&cluster);
    }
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
