#pragma once

// A time budget that holds for the file that is written, and not only by the estimate.

#include "solve/policy/best_plan.hpp"
#include "solve/policy/stopwatch.hpp"

namespace slicegraph {

/// `best_plan`, with a stopwatch. For a time budget it times each plan that it finds, corrects the
/// clock by that, and solves again, until the file all but fills the budget. The result is never
/// worse than the uniform layers that set the budget, and with `only_if_better` may be those.
/// @pre The goal has been through `with_yardstick`.
/// @throws Infeasible, naming the time of the quickest file, if that is beyond the budget.
[[nodiscard]] Solution best_plan_in_file(const Goal& goal, const Limits& limits,
                                         const SolverOptions& options, const Stopwatch& stopwatch,
                                         const Progress& progress = no_progress);

}  // namespace slicegraph
