#pragma once

#include "data/printer_settings.hpp"
#include "data/prior_print.hpp"
#include "project/rules/plate_groups.hpp"
#include "solve/policy/request.hpp"

namespace slicegraph {

/// What the user wants done with a model that may be a slicer's project.
struct ProjectUse {
  enum class Purpose {
    hand_off,
    improve,  ///< Its plans must beat the present layers in their own time.
    edit,     ///< One whole plate is shown. A file that is no sound project gives just its shapes.
  };
  /// Which plates the user's values are for.
  enum class Reach {
    all,
    stops_on_one,  ///< Pauses or colour changes, which need one plan for all of their plate.
    one,
  };

  std::vector<std::filesystem::path> models;
  std::optional<int> plate;
  bool is_moved = false;  ///< Whether the user turns or scales the part.
  Purpose purpose = Purpose::hand_off;
  Reach reach = Reach::all;
  Consent consent;
  std::string group;  ///< The name of the only one to plan, if not empty.
  std::vector<std::pair<std::string, Plan>> own_plans;  ///< By the names of groups.
};

/// What gets one plan: objects of a project, or else a whole model.
struct Plate {
  static constexpr std::string_view type_name = "Plate";

  std::shared_ptr<const Project> project;  ///< Null unless the model is given back as one.
  PlateGroup group;                        ///< Of that project.
  Consent consent;
  bool must_improve = false;
  std::optional<Plan> own_plan;  ///< It takes the place of the goal that the other plates have.
  PrinterSettings settings;
  double usual_layer = 0.2;  ///< In mm, like the thickest that it has so far.
  double thickest_layer = 0.2;
};

/// The plates to plan, the chosen one first. There is at least one.
/// @throws BadInput if a project that is to be given back cannot be read, or lacks a group that is
/// named.
[[nodiscard]] std::vector<Plate> plates_to_plan(const ProjectUse& use,
                                                std::vector<std::string>& warnings);

/// What a plan for this request must do better than.
[[nodiscard]] PriorPrint prior_print(const Plate& plate, const PlanRequest& request,
                                     bool are_layers_given);

/// The warning for a run that leaves out the other plates.
[[nodiscard]] std::string why_only_one(const Project& project, int plate);

}  // namespace slicegraph
