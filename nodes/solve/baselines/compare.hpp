#pragma once
#include <optional>

#include "data/progress.hpp"
#include "data/surface.hpp"
#include "solve/baselines/comparison.hpp"

namespace slicegraph {

struct ComparisonTarget {
  /// For all methods. Without it: as many as the tolerance takes, or else the knee of the curve.
  std::optional<int> layers;
  /// For the methods that take one. Without it, each gets the one that comes nearest
  /// to `layers`.
  std::optional<double> tolerance;
  CostPtr time;  ///< An estimate by which to time every plan; it may be null.
  /// In place of a count: each method gives its finest plan within so many seconds by `time`.
  std::optional<double> max_time;
  const Surface* surface = nullptr;  ///< With it, PrusaSlicer's rule takes part.
};

/// Runs every solver under the same limits. Those that aim at a count minimise `metric`. Those
/// that aim at a tolerance hold it too, or `cusp` if it is an amount. All are then measured by
/// both, and so are the plans of the `external`, which other solvers have made.
/// @throws Infeasible only if the optimum does not exist; other methods' failures become notes.
[[nodiscard]] Comparison compare_solvers(const CostPtr& metric, const CostPtr& cusp,
                                         const Limits& limits, const ComparisonTarget& target,
                                         std::vector<Comparison::Entry> external = {},
                                         const Progress& progress = no_progress);

/// The cost for a further solver: the one that a tolerance holds if the target has one, and else
/// the metric. Its own tolerance is the target's, or the tightest that the target's count or time
/// allows.
[[nodiscard]] CostPtr cost_for_external(const CostPtr& metric, const CostPtr& cusp,
                                        const Limits& limits, const ComparisonTarget& target);

}  // namespace slicegraph
