#pragma once
#include <span>
#include <vector>

#include "data/archive.hpp"
#include "data/limits.hpp"
#include "data/mesh.hpp"
#include "data/progress.hpp"
#include "data/weights.hpp"
#include "sample/columns.hpp"

namespace slicegraph {

class Profiler;

/// All that slicing needs to know of a part's rays, once their crossings are rounded to levels.
///
/// Most crossings are farther from the next one than any slice is thick. What such a crossing adds
/// to a slice's error depends on its level alone, so they are only counted. The others form
/// clusters, and each different cluster is kept once, for all the rays that have it.
class CrossingSummary {
 public:
  /// The weights at a crossing, summed over rays: a straight line through their values half the
  /// reach below and above it, and level beyond.
  struct Line {
    double value = 0;
    double slope = 0;  ///< For each step up.
  };

  struct Cluster {
    /// Ascending, each within the reach of the next. There is only one if the weight slopes there.
    std::vector<int> levels;
    /// One for each level. Without weights, each value is the number of rays.
    std::vector<Line> weights;

    friend void fields(auto& archive, Cluster& cluster) {
      archive(cluster.levels, cluster.weights);
    }
  };

  /// `weights` may be null.
  CrossingSummary(const Columns& columns, const Limits& limits, const Weights* weights,
                  const Progress& progress);
  /// Without rays, from the area that the triangles show from above at each level. It takes every
  /// crossing to be a lone one.
  CrossingSummary(const Profiler& profiler, const Mesh& mesh, const Limits& limits);
  explicit CrossingSummary(Loader& in);
  CrossingSummary(const CrossingSummary&) = delete;
  CrossingSummary& operator=(const CrossingSummary&) = delete;
  ~CrossingSummary() = default;

  [[nodiscard]] int top() const { return static_cast<int>(lone_.size()) - 1; }
  /// The thickest slice that it can answer for.
  [[nodiscard]] int reach() const { return reach_; }
  [[nodiscard]] double pixel_area() const { return pixel_area_; }

  /// For each level up to the top, the weight of the crossings that are in no cluster.
  [[nodiscard]] const std::vector<double>& lone() const { return lone_; }
  /// For each level, the weight of all the crossings where rays leave, less those where they enter.
  [[nodiscard]] const std::vector<double>& net_exits() const { return net_exits_; }
  [[nodiscard]] const std::vector<Cluster>& clusters() const { return clusters_; }
  /// Every cluster that a slice from `start` can touch, and a few more, in a fixed order.
  [[nodiscard]] std::span<const Cluster* const> clusters_near(int start) const;

  /// @throws BadInput if `thickness` is beyond `reach`.
  void require_reach(int thickness) const;

  void save(Saver& out) const {
    out(reach_, bucket_size_, pixel_area_, lone_, net_exits_, clusters_);
  }

 private:
  void fill_buckets();
  [[nodiscard]] std::size_t bucket_of(int start) const { return (start + reach_) / bucket_size_; }

  int reach_ = 0;
  int bucket_size_ = 0;
  double pixel_area_ = 0;
  std::vector<double> lone_;
  std::vector<double> net_exits_;
  std::vector<Cluster> clusters_;
  std::vector<std::vector<const Cluster*>> buckets_;
};

}  // namespace slicegraph
