// The nodes that make a slicer's project the machine, and keep its print from harm.

#include "plate_node.hpp"
#include "project/rules/decision.hpp"
#include "project/rules/keep_holds.hpp"
#include "threemf/read_3mf.hpp"
#include "write/outcome.hpp"

namespace slicegraph {
namespace {

struct Settings : PlateNode {
  static constexpr About about{"threemf.settings", "What a plate's project says of its printer."};

  Output<PrinterSettings> settings{this, "settings", "For a machine's node."};

  void run() override { settings = plate->settings; }
};
SLICEGRAPH_NODE(Settings);

struct Objects : PlateNode {
  static constexpr About about{"threemf.objects", "The objects of a project's plate, as one part."};

  Output<Mesh> mesh{this, "mesh", "They, if the model is a project that can be given back.",
                    Need::optional};

  void run() override {
    if (!plate->project) return;
    std::vector<std::string> warnings;
    mesh = solid_of(plate->group.items(), plate->project->layout(), plate->group.rules.stretch,
                    plate->project->path, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Objects);

struct Keep : PlateNode {
  static constexpr About about{"threemf.keep",
                               "Adds the limits under which a project's bridges, stops, supports "
                               "and colours stay as they are."};

  Input<Mesh> mesh{this, "mesh", "The plate's objects, as they are planned."};
  Input<Limits> stated{this, "limits", "The limits for them."};
  Output<Limits> limits{this, "limits", "Those, and the project's unless the layers are given."};

  void run() override {
    limits = stated.shared();
    if (!plate->project || stated->are_layers_given) return;
    std::vector<std::string> warnings;
    limits = with_holds(*stated, holds_of(*plate->project, plate->group, *mesh, *stated), warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(Keep);

struct Prior : PlateNode {
  static constexpr About about{
      "threemf.prior", "What a plate's plan is compared with, and must beat if it is to improve."};

  Input<PlanRequest> request{this, "request", "What the user asks of the plan."};
  Input<Limits> limits{this, "limits", "The limits, which know whether the layers are given."};
  Output<PriorPrint> prior{this, "prior", "The present layers, and the defaults that they set."};

  void run() override { prior = prior_print(*plate, *request, limits->are_layers_given); }
};
SLICEGRAPH_NODE(Prior);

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
        check_holds(*proposed, holds_of(*plate->project, plate->group, *mesh, proposed->limits),
                    warnings);
      if (!decision.left_alone.empty() && !plate->must_improve)
        warnings.push_back(decision.left_alone);
      warn_all(warnings);
    }
    plan = std::move(decision.plan);
    outcome = Outcome{{{.name = plate->group.name, .left_alone = decision.left_alone}},
                      plate->must_improve};
  }
};
SLICEGRAPH_NODE(Decide);

}  // namespace
}  // namespace slicegraph
