#pragma once
#include <functional>
#include <string>

#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// Runs `solve`, and gives the message if it throws Infeasible.
[[nodiscard]] std::optional<std::string> clash_in(const std::function<void()>& solve);

using GraphTest = std::function<bool(const SliceGraph&)>;

/// Whether any plan holds all that the graph asks for.
[[nodiscard]] bool has_plan(const SliceGraph& graph);

/// Names what keeps the graph from passing a test, as its user would: one limit or bound if it
/// passes without that, else all of them if it passes without those, else the thicknesses.
[[nodiscard]] std::string obstacle_to(const GraphTest& test, const SliceGraph& graph);

/// What the user asked for, or else a description.
[[nodiscard]] std::string name_of(const CostBound& bound);

}  // namespace slicegraph
