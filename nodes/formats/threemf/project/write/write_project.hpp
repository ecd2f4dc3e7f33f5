#pragma once
#include "project/rules/plate_groups.hpp"
#include "threemf/print_stops.hpp"

namespace slicegraph {

struct PlannedGroup {
  PlateGroup group;
  const Plan* plan = nullptr;
};

/// What plans change in a project.
struct ProjectEdit {
  std::map<std::string, std::string> members;
  std::vector<std::string> settings;  ///< For people.
  std::vector<std::string> warnings;
};

/// The layer height profiles of these plans, and the settings that must follow them. Other objects
/// stay as they are.
/// @throws Infeasible if the slicer would not print a plan, or would print it worse.
[[nodiscard]] ProjectEdit edit_for(const Project& project, const std::vector<PlannedGroup>& planned,
                                   const Consent& consent);

/// Adds stops to the first plate of a group.
/// @throws Infeasible if no layer starts at one.
void add_stops(const Project& project, const PlannedGroup& planned, const PrintStops& stops,
               ProjectEdit& edit);

/// Copies the project with nothing else changed.
void write_project(const Project& project, const ProjectEdit& edit,
                   const std::filesystem::path& path);

}  // namespace slicegraph
