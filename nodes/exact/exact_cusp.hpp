#pragma once
#include "data/limits.hpp"
#include "data/progress.hpp"
#include "data/slice_cost.hpp"
#include "exact/solid.hpp"

namespace slicegraph {

struct ExactCusps {
  CostPtr plain;
  /// Each face's cusp times the usual tolerance over its own. The same as `plain` if they all have
  /// that.
  CostPtr scaled;
};

/// A bound on how far the corners of a layer's steps are from the true surfaces, whether it is
/// built from its bottom or its top section. The costs carry the usual tolerance.
[[nodiscard]] ExactCusps exact_cusps(const PlacedSolid& solid, const Limits& limits,
                                     const Progress& progress = no_progress);

}  // namespace slicegraph
