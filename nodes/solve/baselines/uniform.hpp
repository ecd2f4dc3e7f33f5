#pragma once
#include "solve/graph/slice_graph.hpp"
#include "solve/optimal/curve.hpp"

// Layers of one thickness, above a fixed first layer if there is one. With `start_below` they start
// wherever gives the least total (Alexa et al., section 6.1).
namespace slicegraph {

/// @pre The limits allow the thickness.
/// @throws Infeasible, naming the limit, if such layers cannot hold the limits.
[[nodiscard]] Plan uniform_by_thickness(const SliceGraph& graph, int thickness);

/// Layers that end at the top and differ by one step at most; failing that, layers of one
/// thickness.
/// @throws Infeasible, naming the limit, if neither can hold the limits.
[[nodiscard]] Plan uniform_by_count(const SliceGraph& graph, int count);

/// The fewest such layers that are each within `tolerance`, or else the most that there can be.
/// @throws Infeasible if only defaults keep them from it, so that those can give way.
[[nodiscard]] Plan uniform_within(const SliceGraph& graph, double tolerance);

/// The total of each allowed thickness, stacked until it covers the top as an ordinary slicer
/// would, with no regard for the other limits. Where several give one count, the best is kept.
[[nodiscard]] Curve uniform_curve(const SliceGraph& graph);

}  // namespace slicegraph
