#pragma once
#include <vector>

#include "data/limits.hpp"
#include "data/slice_cost.hpp"

namespace slicegraph {

/// The sum of `costs[i]` times `factors[i]`, with the unit and kind of the first. If that is an
/// amount, an extent adds its share of a plan's total: its plain sum would be the same for all
/// plans.
/// @pre There is at least one cost, and one factor for each.
[[nodiscard]] CostPtr weighted_sum(std::vector<CostPtr> costs, std::vector<double> factors,
                                   std::string name);

/// `cost`, with the slices forbidden whose `other` exceeds `most`. A fixed first layer is exempt.
[[nodiscard]] CostPtr bounded(CostPtr cost, CostPtr other, double most, const Limits& limits);

}  // namespace slicegraph
