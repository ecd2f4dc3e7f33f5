#pragma once
#include <cstdint>
#include <span>
#include <vector>

#include "data/columns.hpp"
#include "data/limits.hpp"
#include "data/progress.hpp"

namespace slicegraph {

/// All that slicing needs to know of a part's rays, once their crossings are rounded to levels.
///
/// Most crossings are farther from the next one than any slice is thick. What such a crossing adds
/// to a slice's error depends on its level alone, so they are only counted. The others form
/// clusters, and each different cluster is kept once, with the number of rays that have it.
class CrossingSummary {
 public:
  struct Cluster {
    std::vector<int> levels;  ///< At least two, ascending, each within `reach` of the next.
    double rays = 0;
  };

  CrossingSummary(const Columns& columns, const Limits& limits, const Progress& progress);

  [[nodiscard]] int top() const { return static_cast<int>(entries_.size()) - 1; }
  /// The thickest slice that it can answer for.
  [[nodiscard]] int reach() const { return reach_; }
  [[nodiscard]] double pixel_area() const { return pixel_area_; }

  /// For each level up to the top, how many rays enter there, and how many leave. Clusters count
  /// too.
  [[nodiscard]] const std::vector<std::int64_t>& entries() const { return entries_; }
  [[nodiscard]] const std::vector<std::int64_t>& exits() const { return exits_; }

  /// Every cluster that a slice from `start` can touch, and a few more.
  [[nodiscard]] std::span<const Cluster* const> clusters_near(int start) const;

  /// @throws BadInput if `thickness` is beyond `reach`.
  void require_reach(int thickness) const;

  CrossingSummary(const CrossingSummary&) = delete;
  CrossingSummary& operator=(const CrossingSummary&) = delete;
  ~CrossingSummary() = default;

 private:
  [[nodiscard]] std::size_t bucket_of(int start) const { return (start + reach_) / bucket_size_; }

  int reach_;
  int bucket_size_;
  double pixel_area_;
  std::vector<std::int64_t> entries_;
  std::vector<std::int64_t> exits_;
  std::vector<Cluster> clusters_;
  std::vector<std::vector<const Cluster*>> buckets_;
};

}  // namespace slicegraph
