#pragma once

#include "solve/policy/file_time.hpp"
#include "solve/policy/height_curve.hpp"

namespace slicegraph {

/// Where a plan may come from, other than the optimal solvers. Each may be null.
struct PlanSources {
  const Plan* given = nullptr;   ///< The user's.
  const Plan* solved = nullptr;  ///< By the solver that the user named.
  std::string solver;
};

/// The given plan, or else layers of the limits' given thickness, or else the named solver's plan,
/// each held to the goal. Without any of those, the best plan.
/// @pre The goal has been through `with_yardstick`.
/// @throws Infeasible, naming the two things that clash.
[[nodiscard]] Solution make_plan(const Goal& goal, const Limits& limits, const PlanSources& sources,
                                 const SolverOptions& options, const Stopwatch& stopwatch,
                                 const Progress& progress = no_progress);

/// The plan after the edits, with warnings of all in the goal that they undo.
[[nodiscard]] Solution with_edits(const Plan& plan, const Goal& goal,
                                  const std::vector<CurveEdit>& edits, bool smooth);

}  // namespace slicegraph
