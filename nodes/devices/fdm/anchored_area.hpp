#pragma once
#include "fdm/hatch.hpp"

namespace slicegraph {

/// Covers a region and a `margin` around it with rectangles, each from one line of a hatching to
/// the next and over both. Solid lines that cross that hatching then end on it, and not in the air.
/// The rings of both regions may overlap.
[[nodiscard]] Region anchored_area(const Region& region, double margin, const Hatching& below);

}  // namespace slicegraph
