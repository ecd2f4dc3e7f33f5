#pragma once
#include <optional>

#include "solve/optimal/trace_paths.hpp"

namespace slicegraph {

/// The paths that `trace_paths` gives, from the least totals alone.
///
/// A depth-first search goes down from each ending, and tries the thicknesses in the order in which
/// ties are broken. The least total at a level is a lower bound for every state there, and is tight
/// unless `max_change` binds, so the search seldom backtracks. It gives up if it has to very often.
/// @pre The blocks keep their least totals.
[[nodiscard]] std::optional<std::vector<SlicePath>> search_paths(
    const CountBlocks& blocks, const std::vector<Ending>& endings);

}  // namespace slicegraph
