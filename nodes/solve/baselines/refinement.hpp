#pragma once
#include <optional>
#include <vector>

#include "solve/graph/completions.hpp"
#include "solve/optimal/curve.hpp"

// The greedy methods of Alexa et al., section 6.2, which change a plan one boundary at a time.
namespace slicegraph {

enum class Strategy {
  /// From the thinnest layers, merge the two whose error grows least.
  fine_to_coarse,
  /// From the thickest layers, halve the one whose error falls most.
  coarse_to_fine,
  /// The same, trying every place to split.
  coarse_to_fine_any,
};

/// All the plans that a strategy passes through. Every one of them holds the limits.
class Refinement {
 public:
  /// With a tolerance, no merge may exceed it, and only layers that exceed it are split.
  /// @throws Infeasible if the limits allow no plan.
  Refinement(const Completions& completions, Strategy strategy,
             std::optional<double> tolerance = std::nullopt);

  [[nodiscard]] Curve curve() const;
  /// @throws Infeasible, naming the counts that it passes through, if `count` is not one.
  [[nodiscard]] Plan with_count(int count) const;
  /// The plan at which it can go no further.
  [[nodiscard]] Plan last() const { return after(steps_.size()); }

  /// A boundary that comes or goes, and what that adds to the total.
  struct Step {
    double change = 0;
    int level = 0;
  };

 private:
  [[nodiscard]] Plan after(std::size_t steps) const;

  SliceGraph graph_;
  Strategy strategy_;
  std::optional<double> tolerance_;
  std::vector<int> start_;
  std::vector<Step> steps_;
};

}  // namespace slicegraph
