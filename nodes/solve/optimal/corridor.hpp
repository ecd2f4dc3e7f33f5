#pragma once
#include <optional>
#include <span>

#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// Whether the cost is the integral of a profile, and the limits let every layer end anywhere from
/// its thinnest up to some level. Then the fewest layers can be counted in linear time.
[[nodiscard]] bool has_corridor(const SliceGraph& graph);

/// The fewest free layers that reach the top, if any do.
/// @pre `has_corridor(graph)`
[[nodiscard]] std::optional<int> count_by_corridor(const SliceGraph& graph);

/// Among the paths with the fewest layers, the one with the least sum of `error * weights[i] +
/// tie_breaks[i]`, where i counts thicknesses from the thinnest. Counting layers from both ends
/// leaves a narrow corridor of levels for each boundary, and only that is searched.
/// @pre `has_corridor(graph)`
[[nodiscard]] std::optional<SlicePath> fewest_by_corridor(const SliceGraph& graph,
                                                          std::span<const double> weights,
                                                          std::span<const double> tie_breaks);

}  // namespace slicegraph
