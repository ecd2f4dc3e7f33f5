#pragma once
#include <optional>
#include <string>
#include <vector>

#include "data/whole_plan_time.hpp"
#include "solve/graph/slice_graph.hpp"

namespace slicegraph {

/// What the user asks of a plan, beyond its limits and the bounds of its cost.
struct Goal {
  static constexpr std::string_view type_name = "Goal";

  CostPtr cost;     ///< What the plan minimises.
  CostPtr metric;   ///< What `max_error` bounds: the metric, without any charge for thin plates.
  CostPtr time;     ///< For `max_time`.
  CostPtr surface;  ///< With a quality: the surface error, whose own tolerance that quality sets.
  /// What times a finished plan, if the estimate can and no file does.
  std::shared_ptr<const WholePlanTime> whole_time;

  // At most one of these three picks the plan from among those of least error.
  std::optional<int> layers;
  std::optional<double> max_error;
  std::optional<double> max_time;
  bool wants_least_time = false;  ///< Whether `max_error` picks that, and not the fewest layers.
  double reserve = 0;             ///< The seconds of `max_time` to leave unused, if a plan can.
  /// Uniform layers whose time or error is the budget, or that have been timed in a file.
  std::optional<Plan> uniform;
  /// Whether those layers are what the user has, and stay unless a plan beats them.
  bool only_if_better = false;
  bool budget_yields = false;  ///< It is only a default, so the quickest plan may miss it.
  std::string given_as;        ///< How the user asked for the budget, if not by its number.

  std::optional<double> tolerance;  ///< On each layer's cost.
  std::optional<double> quality;
  bool allow_excess = false;  ///< Whether the thinnest layers may exceed the tolerance.

  /// Which of the three picks the plan, such as "layers=200"; empty if none does.
  [[nodiscard]] std::string picker() const;
  /// All that it asks for, in such words.
  [[nodiscard]] std::vector<std::string> demands() const;
  /// Whether the cost is the surface error itself.
  [[nodiscard]] bool cost_is_surface() const;
};

/// The slices that hold the limits, the cost's bounds, and a tolerance that allows no excess.
[[nodiscard]] SliceGraph strict_graph(const Goal& goal, const Limits& limits);

/// A quality, and a tolerance that allows excess, as bounds. They excuse the thinnest layers, and
/// those that the limits force on the plan with the least excess, so they always leave a plan.
[[nodiscard]] std::vector<CostBound> lenient_bounds(const Goal& goal, const SliceGraph& strict);

/// The slices that hold the tolerance and the quality, with both as bounds of the cost.
[[nodiscard]] SliceGraph narrowed_graph(const Goal& goal, const Limits& limits);

/// Whether some plan of the graph may meet what the goal picks by. It takes linear time. Only for
/// a count can it be wrong, where that lies in a gap between feasible ones.
[[nodiscard]] bool is_within_reach(const Goal& goal, const SliceGraph& graph);

/// Names what keeps that out of reach.
[[nodiscard]] std::string obstacle_to(const Goal& goal, const SliceGraph& graph);

/// `describe_excess` for the goal's cost, and for its quality.
[[nodiscard]] std::vector<std::string> describe_excess(const Plan& plan, const Goal& goal);

/// How a plan misses the goal's count, total error or time; nothing if it meets them.
[[nodiscard]] std::optional<std::string> find_shortfall(const Goal& goal, const Plan& plan);

}  // namespace slicegraph
