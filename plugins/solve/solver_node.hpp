#pragma once
#include "common/adapter.hpp"
#include "solve/explain.hpp"
#include "solve/fewest_layers.hpp"

namespace slicegraph {

/// The ports that make a node a solver, so that any one can stand in for another.
struct SolverNode : Adapter {
  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Output<Plan> plan{this, "plan", "Layer boundaries, bottom up."};

  [[nodiscard]] SliceGraph graph() const { return {cost.shared(), *limits}; }

  void deliver(Plan result) {
    warn_all(describe_excess(result, *cost));
    plan = std::move(result);
  }
};

/// A solver that can aim at a tolerance.
struct ToleranceSolver : SolverNode {
  Param<std::optional<Amount>> tolerance{this, "tolerance",
                                         "The largest error of one layer, in the unit of the cost.",
                                         a_number(positive)};

  /// The given tolerance, or else a sensible one, which the summary names.
  [[nodiscard]] double chosen_tolerance() const {
    if (tolerance.is_set()) return in_unit_of(*cost, tolerance);
    const double fallback = default_tolerance(graph());
    context->say(fmt::format("Tolerance: {}, {}", cost->info().describe(fallback),
                             cost->info().tolerance
                                 ? "from the metric"
                                 : "the tightest for as many layers as middling uniform ones"));
    return fallback;
  }
};

inline constexpr const char* layers_help = "The number of layers.";

}  // namespace slicegraph
