#pragma once
#include <string>
#include <vector>

#include "data/progress.hpp"
#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// Rules such as "a>b", for b on top of a, as pairs of indices into `names`.
/// @throws BadInput for another form, or an unknown name.
[[nodiscard]] std::vector<std::pair<int, int>> parse_switches(
    const std::vector<std::string>& rules, const std::vector<std::string>& names);

/// The boundaries and choices with the least total error for this many layers.
/// @throws Infeasible, naming the feasible counts, if there are none for this one.
[[nodiscard]] Plan least_error_with_choices(const SliceGraph& graph, int count,
                                            const Progress& progress = no_progress);

}  // namespace slicegraph
