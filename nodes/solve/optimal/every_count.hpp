#pragma once
#include <memory>
#include <vector>

#include "data/progress.hpp"
#include "solve/optimal/trace_paths.hpp"

namespace slicegraph {

/// The plan with the least total for every layer count (Alexa et al., section 5), under all the
/// limits at once. The results do not depend on the number of threads or on the CPU's instruction
/// set.
class EveryCount {
 public:
  /// @throws Infeasible if there is no plan, or if solving would take more memory than is allowed.
  explicit EveryCount(const SliceGraph& graph, const Progress& progress = no_progress,
                      std::optional<Kept> kept = std::nullopt);

  /// The feasible counts, ascending, a fixed first layer included.
  [[nodiscard]] const std::vector<int>& counts() const { return counts_; }
  /// The least total for each of them.
  [[nodiscard]] std::vector<double> totals() const;
  /// For each of them, the best path's height in mm. With `start_below` that takes a traceback.
  [[nodiscard]] std::vector<double> heights() const;
  /// The best path for each of these counts. Many at once cost little more than one more solve.
  /// @pre They are feasible.
  [[nodiscard]] std::vector<SlicePath> paths(const std::vector<int>& counts) const;

 private:
  CountBlocks blocks_;
  std::vector<int> counts_;
  std::vector<Ending> endings_;
};

}  // namespace slicegraph
