#pragma once
#include "data/region.hpp"
#include "data/vec.hpp"

namespace slicegraph {

/// A point as seen from above.
[[nodiscard]] inline Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

}  // namespace slicegraph
