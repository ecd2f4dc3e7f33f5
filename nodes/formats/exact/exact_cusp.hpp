#pragma once
#include "data/limits.hpp"
#include "data/progress.hpp"
#include "data/slice_cost.hpp"
#include "data/weights.hpp"
#include "exact/solid.hpp"

namespace slicegraph {

struct ExactCusps {
  CostPtr unweighted;
  /// Each face's cusp times the usual tolerance over its own. The same as `unweighted` if they all
  /// have that.
  CostPtr scaled;
  /// At most 1 for the slices that hold the tolerances of the faces that have their own.
  CostPtr own_faces;
};

/// A bound on how far the corners of a layer's steps are from the true surfaces, whether it is
/// built from its bottom or its top section. The costs carry the usual tolerance. `weights`, which
/// may be null, act on `scaled` by the largest at each height.
[[nodiscard]] ExactCusps exact_cusps(const PlacedSolid& solid, const Limits& limits,
                                     const WeightsPtr& weights = nullptr,
                                     const Progress& progress = no_progress);

}  // namespace slicegraph
