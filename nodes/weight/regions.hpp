#pragma once
#include "data/weights.hpp"

// Weights that have one value inside a shape, its surface included, and another outside.
// Coordinates are those of the placed part.
namespace slicegraph {

/// Sides of the box may be infinite, as they are for a range of heights.
[[nodiscard]] WeightsPtr box_weights(const Box& box, double inside, double outside);
[[nodiscard]] WeightsPtr sphere_weights(const Vec3& centre, double radius, double inside,
                                        double outside);

}  // namespace slicegraph
