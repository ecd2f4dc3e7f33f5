#pragma once
#include "data/slice_cost.hpp"

namespace slicegraph {

/// The same cost, with this as the tolerance to solve for if none is given.
[[nodiscard]] CostPtr with_tolerance(CostPtr cost, std::optional<double> tolerance);

}  // namespace slicegraph
