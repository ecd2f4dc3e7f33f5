#pragma once
#include <vector>

#include "solve/optimal/count_blocks.hpp"

namespace slicegraph {

/// Where the best plan of some count ends.
struct Ending {
  int free_layers = 0;
  int level = 0;
  int state = 0;
  double total = forbidden;
};

/// Totals this close count as equal: they differ only in the order in which they were summed.
[[nodiscard]] constexpr double with_rounding(double total) {
  return total * (total < 0 ? 1 - 1e-13 : 1 + 1e-13);
}

/// Recovers the paths to these endings, from the top down. For each block it sweeps again only the
/// levels that they can pass through. Of equally good layers it takes the one nearest to the mean
/// thickness of those still to come, so that a straight wall gets even layers.
[[nodiscard]] std::vector<SlicePath> trace_paths(const CountBlocks& blocks,
                                                 const std::vector<Ending>& endings);

}  // namespace slicegraph
