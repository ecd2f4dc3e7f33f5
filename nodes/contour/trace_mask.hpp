#pragma once
#include "data/masks.hpp"
#include "data/region.hpp"

namespace slicegraph {

/// Smooth rings that hold the centres of a mask's pixels, and no others. Wherever `guide` passes
/// between the same centres they follow it, so walls stay straight and corners sharp.
[[nodiscard]] Region trace_mask(const Mask& mask, const PixelGrid& grid, const Region& guide);

}  // namespace slicegraph
