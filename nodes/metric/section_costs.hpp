#pragma once
#include "data/weights.hpp"
#include "metric/section_profile.hpp"

// The metrics of Mao et al. that depend on the area of the section.
namespace slicegraph {

/// What the error in each Z step is multiplied by, and the weights that this comes from. Both may
/// be empty.
struct StepWeights {
  std::vector<double> factors;
  const Weights* source = nullptr;

  [[nodiscard]] double at(int step) const {
    return factors.empty() ? 1 : factors[std::clamp(step, 0, static_cast<int>(factors.size()) - 1)];
  }
};

/// The relative change of the area across a layer (equation 14). That has no bound where the area
/// vanishes, so areas count as at least `least_share` of the largest. Level faces add nothing.
[[nodiscard]] CostPtr area_deviation(const SectionProfile& sections, double least_share,
                                     const StepWeights& weights = {});

/// How far the area strays from that at the layer's bottom, summed over the layer, in mm³
/// (equation 20). It is not additive.
[[nodiscard]] CostPtr volume_deviation(const SectionProfile& sections,
                                       const StepWeights& weights = {});

}  // namespace slicegraph
