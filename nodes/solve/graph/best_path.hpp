#pragma once
#include <functional>
#include <optional>
#include <span>

#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// Scores are compared lexicographically.
struct Score {
  double major = forbidden;
  double minor = 0;

  friend bool operator<(const Score& a, const Score& b) {
    return a.major < b.major || (a.major == b.major && a.minor < b.minor);
  }
};

/// What a path minimises.
struct Objective {
  /// Scores a row of slices from their errors. Those that are forbidden are ignored.
  std::function<void(int start, std::span<const double> errors, std::span<Score> scores)> score;
  /// Whether a path's major score is the largest of its slices', rather than their sum.
  bool by_worst = false;
  /// Whether the graph's charges for changes of thickness are added to the minor score.
  bool is_steady = false;
};

struct PathSearch {
  std::optional<SlicePath> path;
  Score score;      ///< Of the free layers.
  int highest = 0;  ///< The highest level that any sequence of slices reaches.
};

/// The path with the least score. It takes time in proportion to the number of slices, with or
/// without `max_change`.
/// @throws Infeasible if it would take more memory than the limits allow.
[[nodiscard]] PathSearch best_path(const SliceGraph& graph, const Objective& objective,
                                   const Progress& progress = no_progress);

/// Any path at all.
[[nodiscard]] Objective any_path();
/// At a price of 1 the score is the fewest layers, and at -1 minus the most.
[[nodiscard]] Objective price_per_layer(double price);
/// The path with the least total.
[[nodiscard]] Objective least_total(const SliceGraph& graph);
/// The bottleneck shortest path: that whose worst layer is best.
[[nodiscard]] Objective least_worst_layer();

}  // namespace slicegraph
