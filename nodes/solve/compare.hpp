#pragma once
#include <optional>

#include "data/comparison.hpp"
#include "data/progress.hpp"

namespace slicegraph {

struct ComparisonTarget {
  /// For all methods. Without it: as many as the tolerance takes, or else the knee of the curve.
  std::optional<int> layers;
  /// On the cusp, for the methods that take one. Without it, each gets the one that comes nearest
  /// to `layers`.
  std::optional<double> tolerance;
};

/// Runs every solver under the same limits. Those that aim at a count minimise `volume`, and those
/// that aim at a tolerance hold `cusp`, as in their papers. All are then measured by both.
/// @throws Infeasible only if the optimum does not exist; other methods' failures become notes.
[[nodiscard]] Comparison compare_solvers(const CostPtr& volume, const CostPtr& cusp,
                                         const Limits& limits, const ComparisonTarget& target,
                                         const Progress& progress = no_progress);

}  // namespace slicegraph
