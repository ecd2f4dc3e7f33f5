#pragma once
#include "data/limits.hpp"
#include "data/slice_cost.hpp"

namespace slicegraph {

/// The same cost, with each slice that the limits allow worked out once. The search for a time
/// budget asks for all of them dozens of times. A table that would be too large is not made.
[[nodiscard]] CostPtr tabulated(const CostPtr& cost, const Limits& limits);

}  // namespace slicegraph
