#pragma once
#include "common/adapter.hpp"
#include "solve/graph/clash.hpp"
#include "solve/graph/explain.hpp"
#include "solve/limits/relax_defaults.hpp"
#include "solve/policy/best_plan.hpp"

namespace slicegraph {

inline constexpr const char* layers_help = "The number of layers.";
inline constexpr const char* tolerance_help =
    "The largest error of one layer, in the unit of the metric.";
inline constexpr const char* max_error_help =
    "Take the fewest layers whose total error is within this.";
inline constexpr const char* max_time_help = "Take the least error that can be built in this time.";
inline constexpr const char* allow_excess_help =
    "Where no layer is within the tolerance, take the thinnest and warn.";
inline constexpr const char* cut_at_changes_help =
    "Put a boundary where the metric's profile jumps by more than this, such as 0.5.";

/// A node that gives a plan.
struct PlanNode : Adapter {
  Output<Plan> plan{this, "plan", "Layer boundaries, bottom up."};

  void deliver(Solution solution) {
    for (std::string& line : solution.summary) context->say(std::move(line));
    warn_all(solution.warnings);
    plan = std::move(solution.plan);
  }
  /// For a plan that has been through other nodes, which may have said the same.
  void warn_anew(const std::vector<std::string>& warnings) const {
    std::vector<std::string> earlier = context->earlier_warnings();
    for (const std::string& warning : warnings) {
      if (std::ranges::count(earlier, warning) == 0) context->warn(earlier.emplace_back(warning));
    }
  }
};

/// The ports that make a node a solver, so that any one can stand in for another.
struct SolverNode : PlanNode {
  Input<SliceCost> cost{this, "cost", "What each possible layer costs."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};

  /// Delivers the plan that `method` makes of the graph. Limits that are only defaults give way to
  /// it; the warning then calls it `cause`.
  void deliver_by(const std::string& cause, const std::function<Plan(const SliceGraph&)>& method) {
    const Plan result = plan_relaxing_defaults(cost.shared(), *limits, cause, method);
    deliver({result, summary, describe_excess(result, *cost)});
  }

  std::vector<std::string> summary;
};

/// A solver that can aim at a tolerance.
struct ToleranceSolver : SolverNode {
  Param<std::optional<Amount>> tolerance{this, "tolerance", tolerance_help, a_number(positive)};

  [[nodiscard]] std::optional<double> given_tolerance() const {
    return tolerance.is_set() ? std::optional(in_unit_of(*cost, tolerance)) : std::nullopt;
  }
  /// The given tolerance, or else a sensible one, which the summary names.
  [[nodiscard]] double chosen_tolerance(const SliceGraph& graph) {
    summary.clear();
    return tolerance.is_set() ? *given_tolerance() : announced_tolerance(graph, summary);
  }
};

}  // namespace slicegraph
