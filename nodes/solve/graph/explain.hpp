#pragma once
#include <string>
#include <vector>

#include "solve/graph/slice_graph.hpp"

// Words for why there is no plan, and for what a plan does not hold.
namespace slicegraph {

/// Finds what stands in the way, for a graph that has no path.
/// @throws Infeasible, always. It names the height, the limits that clash there, and for a bound on
/// the error the smallest one that would work.
[[noreturn]] void explain_infeasible(const SliceGraph& graph);

/// Warnings about defaults that gave way, about layers above the plan's tolerance, and about a
/// fixed first layer that breaks a bound from which it is exempt.
[[nodiscard]] std::vector<std::string> describe_excess(const Plan& plan, const SliceCost& cost);

}  // namespace slicegraph
