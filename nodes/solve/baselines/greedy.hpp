#pragma once
#include <functional>
#include <span>

#include "solve/graph/completions.hpp"

// The classic rules that fix one layer after the other, from the bed up. Here they look ahead just
// enough never to break the limits. Where no layer is within the tolerance they take the thinnest.
namespace slicegraph {

/// Whether a layer from `start` is thin enough. It is asked for thicknesses in ascending order.
using ThinEnough = std::function<bool(int start, int thickness, double error)>;

/// Always takes the thickest viable layer up to which all are thin enough, or else the thinnest.
/// @throws Infeasible if the limits allow no plan.
[[nodiscard]] std::vector<int> walk_up(const Completions& completions,
                                       const ThinEnough& thin_enough);

/// Dolenc and Mäkelä: the tolerance over the density at the layer's bottom. What starts higher up
/// in the layer is not seen, so a layer may exceed the tolerance.
[[nodiscard]] Plan greedy(const Completions& completions, double tolerance);

/// Wasserfall et al., section V: the thickness times the largest density anywhere in the layer
/// stays within the tolerance, and a layer that would only just reach a steeper facet stops below
/// it. For a cost without a profile the layer's own error takes that place.
[[nodiscard]] Plan facet_sweep(const Completions& completions, double tolerance);

}  // namespace slicegraph
