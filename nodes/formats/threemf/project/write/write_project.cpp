#include "project/write/write_project.hpp"

#include "data/plan_figures.hpp"
#include "project/write/changed_settings.hpp"
#include "project/write/project_checks.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "threemf/height_profile.hpp"
#include "write/printable.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

/// Whether the slicer makes these very layers without a profile, which organic supports need.
bool is_plain(const PlateGroup& group, const Plan& plan) {
  const auto has_ranges = [](const ProjectObject* object) { return !object->ranges.empty(); };
  for (int layer = 1; layer < plan.layer_count(); ++layer) {
    if (plan.limits.height(plan.thickness(layer)) != group.rules.usual) return false;
  }
  return plan.z(1) == group.rules.first && std::ranges::none_of(group.objects, has_ranges);
}

std::vector<std::string> profiles_of(const PlateGroup& group, const Plan& plan) {
  std::vector<double> tops;
  tops.reserve(group.objects.size());
  for (const ProjectObject* object : group.objects) tops.push_back(object->top);
  std::vector<double> z = group.rules.below;
  for (int boundary = 1; boundary <= plan.layer_count(); ++boundary)
    z.push_back(tidy(group.rules.below.back() + plan.z(boundary)));
  return profiles_for(z, tops, group.rules.stretch);
}

}  // namespace

ProjectEdit edit_for(const Project& project, const std::vector<PlannedGroup>& planned,
                     const Consent& consent) {
  ProjectEdit edit;
  SettingsEditor settings(project);
  std::map<int, std::string> lines = project.profile_lines;
  for (const auto& [group, plan] : planned) {
    if (plan->is_unchanged()) continue;
    require_printable(*plan, forbidden);
    if (is_plain(group, *plan)) {
      for (const ProjectObject* object : group.objects) lines.erase(object->number);
      continue;
    }
    check_for_slicer(project, group, *plan, consent, edit.warnings);
    settings.follow(group, *plan);
    const std::vector<std::string> profiles = profiles_of(group, *plan);
    for (std::size_t i = 0; i < profiles.size(); ++i) {
      const int number = group.objects[i]->number;
      lines[number] = fmt::format("object_id={}|{}", number, profiles[i]);
    }
  }
  if (lines != project.profile_lines) {
    std::string& text = edit.members[project.profile_member()];
    for (const auto& [number, line] : lines) text.append(line).append("\n");
  }
  settings.add_to(edit.members);
  edit.settings = settings.changes();
  return edit;
}

void add_stops(const Project& project, const PlannedGroup& planned, const PrintStops& stops,
               ProjectEdit& edit) {
  if (stops.empty()) return;
  const char* member = stops_member(project.layout());
  edit.members[member] =
      with_stops(project.layout(), XmlPackage(project.path).read(member).get(), stops,
                 *planned.plan, *planned.group.plates.begin(), planned.group.rules.lift());
}

void write_project(const Project& project, const ProjectEdit& edit,
                   const std::filesystem::path& path) {
  copy_zip(project.path, path, edit.members);
}

}  // namespace slicegraph
