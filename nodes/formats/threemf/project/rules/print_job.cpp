#include "project/rules/print_job.hpp"

#include "support/errors.hpp"

namespace slicegraph {

std::shared_ptr<const Project> project_to_print(const std::vector<std::filesystem::path>& models,
                                                bool takes_settings) {
  std::shared_ptr<const Project> project;
  for (const std::filesystem::path& model : models) {
    try {
      project = load_project(model);
    } catch (const BadInput&) {
      if (takes_settings) throw;
    }
    if (models.size() > 1 && project && project->settings.are_saved() && takes_settings) {
      throw infeasible(
          "{} has settings of its own, and so cannot share a print with other models; "
          "project_settings=false prints only its shapes",
          model.string());
    }
  }
  return models.size() == 1 ? project : nullptr;
}

PrintJob print_job(std::shared_ptr<const Project> project, const ProjectUse& use,
                   bool takes_settings, bool has_own_layers, std::vector<std::string>& warnings) {
  PrintJob job;
  if (!project) return job;

  const int chosen = project->build.chosen_plate(use.plate, project->path.string());
  std::set<int> others;
  for (const ProjectObject& object : project->objects) {
    for (const BuildItem* item : object.items) {
      if (!use.plate && item->plate != chosen && object.top > 0) others.insert(item->plate);
    }
  }
  if (use.reach == ProjectUse::Reach::all) {
    job.further_plates = {others.begin(), others.end()};
  } else if (!others.empty()) {
    warnings.push_back(why_only_one(*project, chosen));
  }
  job.plate.group = whole_plate(*project, chosen);
  if (takes_settings)
    job.plate.settings =
        printer_for_own_gcode(*project, job.plate.group, {use.is_moved, has_own_layers}, warnings);
  if (!takes_settings) job.plate.group.rules.stretch = 1;
  job.plate.project = std::move(project);
  return job;
}

}  // namespace slicegraph
