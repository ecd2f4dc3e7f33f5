#pragma once
#include "data/slice_cost.hpp"
#include "metric/section_profile.hpp"

// The metrics of Mao et al. that depend on the area of the section.
namespace slicegraph {

/// The relative change of the area across a layer (equation 14). That has no bound where the area
/// vanishes, so areas count as at least `least_share` of the largest. Level faces add nothing.
[[nodiscard]] CostPtr area_deviation(const SectionProfile& sections, double least_share);

/// How far the area strays from that at the layer's bottom, summed over the layer, in mm³
/// (equation 20). It is not additive.
[[nodiscard]] CostPtr volume_deviation(const SectionProfile& sections);

}  // namespace slicegraph
