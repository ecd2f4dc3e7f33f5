#pragma once
#include "project/rules/own_gcode.hpp"
#include "project/rules/plates.hpp"

namespace slicegraph {

/// Null unless the models are one slicer's project.
/// @throws Infeasible if one of several has settings that would count.
[[nodiscard]] std::shared_ptr<const Project> project_to_print(
    const std::vector<std::filesystem::path>& models, bool takes_settings);

/// What one run prints of a model that may be a slicer's project.
struct PrintJob {
  Plate plate;
  std::vector<int> further_plates;  ///< Those that need a run of their own.
};

/// `use.reach` says whether the user's values suit every plate. Without `takes_settings`, only the
/// shapes count.
/// @throws Infeasible if it asks for what our own G-code cannot do.
[[nodiscard]] PrintJob print_job(std::shared_ptr<const Project> project, const ProjectUse& use,
                                 bool takes_settings, bool has_own_layers,
                                 std::vector<std::string>& warnings);

}  // namespace slicegraph
