#include "data/plan_figures.hpp"
#include "edit_params.hpp"
#include "metric/combine.hpp"
#include "solve/optimal/plan_family.hpp"
#include "solve/policy/make_plan.hpp"
#include "solve/policy/yardstick.hpp"
#include "solver_node.hpp"

namespace slicegraph {
namespace {

struct MakePlan : PlanNode {
  static constexpr About about{"solve.plan",
                               "The plan for a goal: a given one, a solver's, or else the best. It "
                               "holds all that is asked for."};

  Input<Goal> goal{this, "goal", "What the plan must achieve, from solve.goal."};
  Input<Limits> limits{this, "limits", "What a plan must hold."};
  Input<Plan> given{this, "given", "The user's own plan.", Need::optional};
  Input<Plan> solved{this, "solved", "The plan of the solver that the user has named.",
                     Need::optional};
  Input<PlanFamily> family{this, "family", "The plans for the goal's cost, if they are at hand.",
                           Need::optional};
  Inputs<SliceCost> measures{this, "measures", "Further costs to measure the plan by.",
                             Need::optional};
  TimedBy<Plan> timed_by{this,
                         "A later node that gives the plan with the times of its file. A budget "
                         "then holds for the file."};
  Param<std::optional<double>> cut_at_changes{this, "cut_at_changes", cut_at_changes_help,
                                              a_number(positive)};
  EditParams editing{this};
  Output<Plan> unedited{this, "unedited", "The plan before any edits."};
  Output<Goal> budgeted{this, "goal", "The goal, with its budget and the layers to compare with."};
  Output<PlanFamily> timed_family{this, "family",
                                  "The same family, with the time of each plan if they have one.",
                                  Need::optional};

  void run() override {
    const Stopwatch watch = stopwatch();
    Goal own = with_yardstick(*goal, *limits, watch);
    Solution solution =
        make_plan(own, *limits, {given.get(), solved.get(), solved ? solved.source() : ""},
                  {*cut_at_changes, family.get()}, watch, progress());
    const Plan result = measured(solution.plan);
    for (std::string& line : solution.summary) context->say(std::move(line));
    warn_anew(solution.warnings);
    unedited = result;
    plan = result;
    if (editing.is_wanted()) {
      const Solution edited =
          with_edits(solution.plan, own, editing.curve_edits(), *editing.smooth);
      warn_all(edited.warnings);
      plan = measured(edited.plan);
    }
    budgeted = std::move(own);
    timed_family = family && goal->clock ? with_measure(family.shared(), *goal->clock->slices())
                                         : family.shared();
  }

 private:
  [[nodiscard]] Stopwatch stopwatch() const {
    if (!timed_by)
      return {.estimate = goal->clock ? as_whole_plan_time(goal->clock->slices()) : nullptr};
    return {[this](const Plan& trial) {
      const auto timed = timed_by(trial);
      if (!timed || timed->levels != trial.levels || times_of(*timed) == nullptr)
        throw BadInput(
            "timed_by must name a node that gives back the plan, with the time of each layer");
      return times_of(*timed)->layers;
    }};
  }

  [[nodiscard]] Plan measured(const Plan& bare) const {
    std::vector<NamedCost> costs;
    const std::vector<std::string> wires = measures.names();
    for (const CostPtr& cost : measures.values())
      costs.push_back({cost, last_name_of(wires[costs.size()])});
    Plan result = measured_by(bare, costs);
    if (goal->quality && !goal->cost_is_surface()) result.measure_by(*goal->quality->surface);
    if (goal->clock && times_of(result) == nullptr)
      result.measures.push_back(goal->clock->time_of(result.levels));
    return result;
  }
};
SLICEGRAPH_NODE(MakePlan);

}  // namespace
}  // namespace slicegraph
