#include "plate_node.hpp"
#include "project/rules/decision.hpp"
#include "project/rules/meet_requirements.hpp"
#include "write/outcome.hpp"

namespace slicegraph {
namespace {

struct Decide : PlateNode {
  static constexpr About about{
      "threemf.decide", "Passes a plan on, unless the project's objects must keep their layers."};

  Input<Plan> proposed{this, "plan", "A plan for the plate."};
  Input<Goal> goal{this, "goal", "What it was made for, from solve.plan."};
  Input<PlanRequest> request{
      this, "request",
      "What the user asks of it. With any goal, layers that they drew are replaced."};
  Input<Mesh> mesh{this, "mesh", "The plate's objects, as they are planned."};
  Output<Plan> plan{this, "plan", "That plan, or the present layers."};
  Output<Outcome> outcome{this, "outcome",
                          "The plate's name, and why those layers stay, for solve.outcome."};

  void run() override {
    Decision decision{*proposed};
    if (plate->project) {
      const bool is_given = proposed->limits.are_layers_given;
      decision = decide(*plate->project, plate->group,
                        consent_for(*plate, is_given || request->is_stated), *proposed, *goal);
      std::vector<std::string> warnings;
      if (decision.left_alone.empty() && is_given)
        check_requirements(*proposed,
                           requirements_of(*plate->project, plate->group, *mesh, proposed->limits),
                           warnings);
      if (!decision.left_alone.empty() && !plate->must_improve)
        warnings.push_back(decision.left_alone);
      warn_all(warnings);
    }
    if (plate->own_plan && goal->yardstick && goal->yardstick->is_unchanged() &&
        goal->yardstick->levels == decision.plan.levels)
      decision.plan.mark_unchanged();
    plan = std::move(decision.plan);
    outcome = Outcome{{{.name = plate->group.name, .left_alone = decision.left_alone}}};
  }
};
SLICEGRAPH_NODE(Decide);

}  // namespace
}  // namespace slicegraph
