#include "threemf/handoff.hpp"

#include "common/printer_input.hpp"
#include "common/writer.hpp"
#include "data/plan_figures.hpp"
#include "plate_node.hpp"
#include "project/write/write_project.hpp"
#include "slicegraph/list.hpp"
#include "write/outcome.hpp"
#include "write/plan_json.hpp"

namespace slicegraph {
namespace {

struct Handoff : Writer {
  static constexpr About about{
      "threemf.handoff",
      "Writes a part and its plan as a 3MF for other slicers, or puts plans into their project."};
  Handoff() : Writer("plan.3mf") {}
  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Plan> plan{this, "plan", "Any plan for the part, or for the project's first plate."};
  PrinterInput printer{this, Printer::Process::filament};
  Input<Outcome> first{this, "outcome", "What that plan gains.", Need::optional};
  Input<Project> project{this, "project", "The project to give back, if the model is one.",
                         Need::optional};
  Input<Plate> plate{this, "plate", "Its first plate.", Need::optional};
  ListInputs<Plate> plates{this, "others", "Its further plates."};
  ListInputs<Outcome> outcomes{
      this, "outcomes", "The outcome for each of those. Their plans are written as JSON too."};
  Param<bool> embed_settings{
      this,
      "embed_settings",
      "Whether the file for a bare model holds the settings that the plan depends on.",
      {.fallback = "true"}};
  Output<Plan> written{this, "plan", "The same plan, once it is written."};
  Output<Outcome> outcome{this, "outcome",
                          "That of all plates, with what else was changed, and the next step."};

  void run() override {
    Outcome all = first ? *first : Outcome{};
    std::vector<std::string> warnings;
    all.next_step = project ? give_back(all, warnings) : hand_off(warnings);
    warn_all(warnings);
    for (std::string& line : account_of(all)) context->say(std::move(line));
    written = plan.shared();
    outcome = std::move(all);
  }

 private:
  [[nodiscard]] PrintStops stops() const {
    return {printer->filament.pauses, printer->filament.colour_changes};
  }

  std::vector<PlannedGroup> with_further_plates(Outcome& all) const {
    if (!plate) throw BadInput("a project needs the input 'plate'");
    std::vector<PlannedGroup> planned{{plate->group, plan.get()}};
    if (plates.lists().empty() || outcomes.lists().empty()) return planned;
    const auto& further = plates.lists().front().second->items;
    for (const ItemList::Item& item : outcomes.lists().front().second->items) {
      if (!item.value) throw infeasible("{}: {}", item.name, item.failure);
      const Outcome::Plate& own = static_cast<const Outcome*>(item.value.get())->plates.at(0);
      planned.push_back(
          {static_cast<const Plate*>(further.at(planned.size() - 1).value.get())->group,
           &own.after});
      all.plates.push_back(own);
      context->write(own.name + ".json", plan_json(own.after, &own.before));
    }
    return planned;
  }

  /// These two write the file, and return what the user must do with it.
  std::string give_back(Outcome& all, std::vector<std::string>& warnings) {
    const std::vector<PlannedGroup> planned = with_further_plates(all);
    ProjectEdit edit = edit_for(*project, planned, consent_for(*plate));
    add_stops(*project, planned.front(), stops(), edit);
    write_project(*project, edit, context->path_for(*file));
    warnings = std::move(edit.warnings);
    all.changes = std::move(edit.settings);
    if (edit.members.empty())
      return fmt::format("print your project as it is; {} has the same layers.", *file);
    const LayerRules& rules = planned.front().group.rules;
    return fmt::format(
        "open {} as a project in {}, and slice it. Scaling or tilting an object drops its "
        "plan.{}",
        *file, project->slicer_name,
        rules.first && rules.thinnest
            ? ""
            : " The project does not state its limits, so set: " + settings_to_match(*plan) + ".");
  }

  std::string hand_off(std::vector<std::string>& warnings) {
    write_handoff(*mesh, *plan,
                  {printer->bed(), printer->height(), printer->paths.nozzle,
                   printer->fit == Printer::Fit::roughly},
                  {*embed_settings, stops()}, context->path_for(*file), warnings);
    if (plan->is_unchanged()) return "print the model as you would have.";
    return fmt::format(
        "import {} into your slicer{}. Set these, or it may silently drop the plan: {}.", *file,
        *embed_settings ? " as geometry only, and do not open it as a project, which would replace "
                          "your profiles"
                        : "",
        settings_to_match(*plan));
  }
};
SLICEGRAPH_NODE(Handoff);

}  // namespace
}  // namespace slicegraph
