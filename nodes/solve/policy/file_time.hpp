#pragma once
#include "solve/policy/best_plan.hpp"

// A time budget that holds for the file that is written, and not only by the estimate.
namespace slicegraph {

/// The seconds of each layer in the file that would be written for a plan.
using Stopwatch = std::function<std::vector<double>(const Plan&)>;

/// The goal's estimate of a whole plan, in place of a file's; empty if it has none.
[[nodiscard]] Stopwatch stopwatch_for(const Goal& goal);

/// How the layers of a timed plan were laid, if the machine could gather them into slabs.
enum class Laid { in_slabs, whole };

/// The estimate, scaled height by height, so that it gives this plan the times that it has.
/// @pre The plan has been measured by time.
[[nodiscard]] CostPtr corrected(const CostPtr& estimate, const Plan& timed,
                                Laid laid = Laid::in_slabs);

/// The goal, with an estimate that gives this plan the time of its file, if there is a budget and a
/// stopwatch.
[[nodiscard]] Goal timed_for(Goal goal, const Plan& plan, const Stopwatch& stopwatch);

/// `best_plan`, with a stopwatch, which may be empty. For a time budget it times the file of each
/// plan that it finds, corrects the estimate by that, and solves again, until the file all but
/// fills the budget. A goal that is `only_if_better` may get its uniform layers back.
/// @throws Infeasible, naming the time of the quickest file, if that is beyond the budget.
[[nodiscard]] Solution best_plan_in_file(const PlanRequest& request, const Limits& limits,
                                         const Stopwatch& stopwatch,
                                         const Progress& progress = no_progress);

}  // namespace slicegraph
