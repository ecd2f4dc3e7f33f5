#pragma once
#include <vector>

#include "data/weights.hpp"

namespace slicegraph {

enum class Combination { product, sum, max };

/// Their product, sum or maximum at each point, up to `Weights::most`.
/// @pre There is at least one.
/// @throws BadInput if two are attached to different meshes.
[[nodiscard]] WeightsPtr combine_weights(std::vector<WeightsPtr> parts, Combination how);

struct RegionTolerance {
  WeightsPtr region;  ///< It is wherever these weights are above 0.
  double tolerance = 0;
};

/// One over the tightest tolerance that applies at each point, and 0 where none does. A metric with
/// these weights is at most 1 for just those layers that hold every region's tolerance.
[[nodiscard]] WeightsPtr tolerance_weights(const std::vector<RegionTolerance>& regions);

}  // namespace slicegraph
