#include "common/placement_params.hpp"
#include "project/rules/plates.hpp"
#include "slicegraph/list.hpp"
#include "solve/files/read_plan.hpp"

namespace slicegraph {
namespace {

struct ReadProject : Adapter {
  static constexpr About about{"threemf.project",
                               "Reads a slicer's project, and divides it into what gets one plan "
                               "each. Any other model is one plate."};

  Param<std::vector<std::filesystem::path>> path{this, "path", "The model.", {.required = true}};
  Param<std::optional<int>> plate = plate_of(this);
  PlacementParams placed{this};
  Param<std::string> organic{this, "organic",
                             "Leave objects with organic supports as they are, or give them the "
                             "nearest style that takes uneven layers.",
                             one_of({"keep", "replace"})};
  Param<std::string> purpose{
      this, "purpose",
      "Whether plans are handed off, must improve on the present layers, or are edited by hand.",
      one_of({"hand_off", "improve", "edit"})};
  Param<std::vector<std::string>> for_one_plate{
      this, "for_one_plate", "Values that suit only one plate. With any, only one is planned."};
  Param<std::vector<std::string>> stops{this, "stops",
                                        "Heights at which the first plate's print is to stop."};
  Param<std::optional<std::string>> group{
      this, "group",
      "Plan only the objects that the summary lists under this name, such as plate1b."};
  Param<Table<std::filesystem::path>> plate_plans{
      this, "plate_plans",
      "Plans for some of the plates, by the summary's names: plate2:mine.json. The others are "
      "planned as usual."};
  Output<Plate> first{this, "plate", "The first plate to plan."};
  ListOutput<Plate> others{this, "others", "The further ones."};
  Output<Project> project{this, "project",
                          "The whole project, if the model is one that can be given back.",
                          Need::optional};

  void run() override {
    using Purpose = ProjectUse::Purpose;
    using Reach = ProjectUse::Reach;
    std::vector<std::string> warnings;
    const bool suits_one = for_one_plate.is_set() && !group.is_set();
    ProjectUse use{.models = *path,
                   .plate = *plate,
                   .is_moved = is_moved_by(placed),
                   .purpose = *purpose == "improve" ? Purpose::improve
                              : *purpose == "edit"  ? Purpose::edit
                                                    : Purpose::hand_off,
                   .reach = suits_one        ? Reach::one
                            : stops.is_set() ? Reach::stops_on_one
                                             : Reach::all,
                   .consent = {.replaces_organic = *organic == "replace"},
                   .group = (*group).value_or("")};
    for (const auto& [name, file] : *plate_plans) use.own_plans.emplace_back(name, read_plan(file));
    std::vector<Plate> plates = plates_to_plan(use, warnings);
    warn_all(warnings);
    Table<Plate> further;
    for (std::size_t i = 1; i < plates.size(); ++i)
      further.emplace_back(plates[i].group.name, plates[i]);
    others.report(std::move(further));
    project = plates.front().project;
    first = std::move(plates.front());
  }
};
SLICEGRAPH_NODE(ReadProject);

}  // namespace
}  // namespace slicegraph
