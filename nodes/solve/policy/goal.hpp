#pragma once
#include <optional>
#include <string>
#include <vector>

#include "data/prior_print.hpp"
#include "solve/graph/slice_graph.hpp"
#include "solve/optimal/clock.hpp"
#include "solve/policy/request.hpp"

namespace slicegraph {

/// What a plan must achieve beyond its limits and the bounds of its cost, with the costs that tell.
struct Goal {
  static constexpr std::string_view type_name = "Goal";

  struct Quality {
    double share = 0;
    CostPtr surface;  ///< The surface error, with the tolerance that this quality sets.

    [[nodiscard]] double most() const { return *surface->info().tolerance; }
  };

  CostPtr cost;    ///< What the plan minimises.
  CostPtr metric;  ///< What an objective's error is: the cost without any charge for thin plates.
  ClockPtr clock;  ///< Null if plans have no time.

  PlanObjective objective;
  std::optional<double> tolerance;  ///< On each layer's cost.
  bool allow_excess = false;        ///< Whether the thinnest layers may exceed it.
  std::optional<Quality> quality;
  /// The cost's own tolerance and the budget, where they are only defaults.
  std::vector<Constraint> defaults;

  /// The layers to compare with: the present ones, or uniform ones that set the budget or have been
  /// timed in a file.
  std::optional<Plan> yardstick;
  bool only_if_better = false;  ///< Whether those stay unless a plan beats them.

  /// All that it asks for, in words such as "layers=200".
  [[nodiscard]] std::vector<std::string> demands() const;
  /// Whether the cost is the surface error itself.
  [[nodiscard]] bool cost_is_surface() const;
  [[nodiscard]] bool has_default_budget() const;
};

/// The goal for a request, from `costs`, which has its cost, metric, clock and any quality. With an
/// objective that has no amount, a tolerance or a quality means the fewest layers.
/// @throws BadInput if a length is to bound an error that is none.
[[nodiscard]] Goal goal_for(const PlanRequest& request, Goal costs);

/// The request, less its defaults if the layers are given, and with the budget of the print to beat
/// if it asks for nothing else.
[[nodiscard]] PlanRequest in_effect(PlanRequest request, const Limits& limits,
                                    const PriorPrint* prior);

/// The slices that hold the limits, the cost's bounds, and a tolerance that allows no excess.
[[nodiscard]] SliceGraph strict_graph(const Goal& goal, const Limits& limits);

/// A quality, and a tolerance that allows excess, as bounds. They exempt the thinnest layers, and
/// those that the limits force on the plan with the least excess, so they always leave a plan.
[[nodiscard]] std::vector<CostBound> lenient_bounds(const Goal& goal, const SliceGraph& strict);

/// The slices that hold the tolerance and the quality, with both as bounds of the cost.
[[nodiscard]] SliceGraph narrowed_graph(const Goal& goal, const Limits& limits);

/// Whether some plan of the graph may meet the objective's amount. It takes linear time. Only for
/// a count can it be wrong, where that lies in a gap between feasible ones.
[[nodiscard]] bool is_within_reach(const Goal& goal, const SliceGraph& graph);

/// Names what keeps that out of reach.
[[nodiscard]] std::string obstacle_to(const Goal& goal, const SliceGraph& graph);

/// `describe_excess` for the goal's cost, and for its quality.
[[nodiscard]] std::vector<std::string> describe_excess(const Plan& plan, const Goal& goal);

/// How a plan misses the goal's count, total error or time; nothing if it meets them.
[[nodiscard]] std::optional<std::string> find_shortfall(const Goal& goal, const Plan& plan);

}  // namespace slicegraph
