#pragma once
#include "data/weights.hpp"
#include "metric/surface_profile.hpp"

// How weights act on profiles (Mao et al., section 4.2). Null weights change nothing.
namespace slicegraph {

/// Sets `values` to the weights at the middle corners of facets.
void weigh_facets(const Weights& weights, std::span<const Facet> facets, std::span<double> values);

/// Weights that invert tolerances in millimetres, for an error in another unit of length. Any
/// others stay as they are.
[[nodiscard]] WeightsPtr for_unit(const WeightsPtr& weights, const std::string& unit);

/// The density times the weight, point by point (equations 21 and 22).
[[nodiscard]] Density weighted(Density density, const WeightsPtr& weights);

/// The largest weight on the surface in each Z step (equations 23 and 24); empty without weights.
[[nodiscard]] std::vector<double> height_weights(const Surface& surface, const Limits& limits,
                                                 const WeightsPtr& weights);

}  // namespace slicegraph
