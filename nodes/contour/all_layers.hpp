#pragma once
#include "contour/rules.hpp"
#include "data/layers.hpp"
#include "data/masks.hpp"

namespace slicegraph {

/// Applies a rule to every layer, in parallel.
[[nodiscard]] std::vector<Region> contours_by(const ContourRuleFunction& rule,
                                              const LayeredMesh& layered,
                                              const Progress& progress = no_progress);

/// Smooth polygons around the masks of the same plan, following its middle sections where they can.
[[nodiscard]] std::vector<Region> contours_of(const Masks& masks, const LayeredMesh& layered,
                                              const Progress& progress = no_progress);

/// Names the layers that are empty although the part reaches into them, and the gaps that were
/// closed.
[[nodiscard]] std::vector<std::string> describe_losses(const std::vector<Region>& regions,
                                                       const LayeredMesh& layered);

}  // namespace slicegraph
