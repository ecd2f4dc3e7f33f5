#include "project/rules/print_job.hpp"

#include "common/adapter.hpp"
#include "common/placement_params.hpp"
#include "plate_node.hpp"
#include "write/outcome.hpp"

namespace slicegraph {
namespace {

struct ReadPrintJob : Adapter {
  static constexpr About about{
      "threemf.print_job",
      "The plate of a slicer's project that our own G-code is to print, with its "
      "printer. Each further plate gets a run of its own, in a folder."};

  Input<Project> known{this, "project", "The model, if threemf.read_project has read it.",
                       Need::optional};
  Param<std::vector<std::filesystem::path>> path{this, "path", "The model.", {.required = true}};
  Param<std::optional<int>> plate = plate_of(this);
  PlacementParams placed{this};
  Param<bool> project_settings = project_settings_of(this);
  Param<std::vector<std::string>> own_layers{
      this, "own_layers", "Values that replace layers which were drawn in the project."};
  Param<std::vector<std::string>> for_one_plate{
      this, "for_one_plate", "Values that suit only one plate. With any, only one is printed."};

  Output<Plate> first{this, "plate", "The plate. It has no project if the model is none."};
  Output<Outcome> outcome{this, "outcome", "Its name, and where the further plates go."};

  void run() override {
    using Reach = ProjectUse::Reach;
    std::vector<std::string> warnings;
    PrintJob job = print_job(known ? known.shared() : project_to_print(*path, *project_settings),
                             {.models = *path,
                              .plate = *plate,
                              .is_moved = is_moved_by(placed),
                              .reach = for_one_plate.is_set() ? Reach::one : Reach::all},
                             *project_settings, own_layers.is_set(), warnings);
    warn_all(warnings);
    Outcome draft{{{.name = job.plate.group.name}}};
    for (const int number : job.further_plates) {
      context->run_again(draft.further_folders.emplace_back(fmt::format("plate{}", number)),
                         {{"plate", std::to_string(number)}});
    }
    outcome = std::move(draft);
    first = std::move(job.plate);
  }
};

SLICEGRAPH_NODE(ReadPrintJob);

}  // namespace
}  // namespace slicegraph
