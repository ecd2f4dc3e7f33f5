#include "project/rules/plates.hpp"

#include "project/read/layer_rules.hpp"
#include "project/read/project_machine.hpp"
#include "project/rules/decision.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

bool can_be_given_back(const ProjectUse& use) { return use.models.size() == 1 && !use.is_moved; }

void warn_of_losses(const ProjectUse& use, std::vector<std::string>& warnings) {
  for (const std::filesystem::path& model : use.models) {
    if (lower(model.extension().string()) != ".3mf") continue;
    const XmlPackage package(model);
    const bool is_curas = std::ranges::any_of(
        package.keys(), [](const std::string& key) { return key.starts_with("cura/"); });
    if (!is_curas && (layout_of(package) == Layout::none || can_be_given_back(use))) continue;
    warnings.push_back(fmt::format(
        "only the shapes of {} are handed on, without its settings, paint, modifiers, filaments, "
        "colour changes and other plates: {}",
        model.string(),
        is_curas       ? "it is Cura's project, and Cura cannot read a plan"
        : use.is_moved ? "to keep those, turn or scale the part in the slicer instead"
                       : "to keep those, add the other models in the slicer instead"));
  }
}

std::vector<PlateGroup> groups_to_plan(const Project& project, const ProjectUse& use,
                                       std::vector<std::string>& warnings) {
  using Reach = ProjectUse::Reach;
  const int plate = project.build.chosen_plate(use.plate, project.path.string());
  std::vector<PlateGroup> groups;
  if (use.reach != Reach::all) groups.push_back(whole_plate(project, plate));
  for (PlateGroup& group :
       use.reach == Reach::one ? std::vector<PlateGroup>() : groups_of(project, use.consent)) {
    if (group.plates.contains(plate) ? use.reach == Reach::all : !use.plate)
      groups.push_back(std::move(group));
  }
  if (groups.empty()) groups.push_back(whole_plate(project, plate));
  if (use.plate || project.build.plate_count == 1 || use.is_moved ||
      use.purpose == ProjectUse::Purpose::edit)
    return groups;
  if (use.reach == Reach::stops_on_one)
    warnings.push_back(fmt::format("the given pauses and colour changes are for plate={}", plate));
  if (use.reach == Reach::one) warnings.push_back(why_only_one(project, plate));
  return groups;
}

Plate plate_of(const std::shared_ptr<const Project>& project, PlateGroup group, bool is_moved) {
  const ProjectObject& tallest = *group.objects.front();
  Plate plate{.settings = machine_of(tallest.settings, group.rules, tallest.filament)};
  plate.thickest_layer = plate.usual_layer = group.rules.usual.value_or(plate.usual_layer);
  if (is_moved) return plate;
  const std::vector<double> z = group.present_layers();
  for (std::size_t i = 2; i < z.size(); ++i)
    plate.thickest_layer = std::max(plate.thickest_layer, tidy(z[i] - z[i - 1]));
  plate.settings.places_objects = true;
  plate.settings.has_own_estimate = project->settings.are_saved();
  plate.project = project;
  plate.group = std::move(group);
  return plate;
}

Plate& plate_named(const std::string& name, std::vector<Plate>& plates) {
  std::vector<std::string> names;
  for (Plate& plate : plates) {
    if (!plate.project)
      throw BadInput("there is no {}: only a slicer's project, unturned and unscaled, has plates",
                     in_quotes(name));
    if (plate.group.name == name) return plate;
    names.push_back(plate.group.name);
  }
  throw BadInput("there is no {}; this run plans {}", in_quotes(name), list_some(names));
}

}  // namespace

std::string why_only_one(const Project& project, int plate) {
  return fmt::format(
      "{} has {} plates; this is plate={}, since some of the given values suit only one",
      project.path.string(), project.build.plate_count, plate);
}

std::vector<Plate> plates_to_plan(const ProjectUse& use, std::vector<std::string>& warnings) {
  const bool is_edited = use.purpose == ProjectUse::Purpose::edit;
  ProjectUse own = use;
  if (is_edited || use.is_moved) own.reach = ProjectUse::Reach::one;
  std::vector<Plate> plates;
  try {
    if (!is_edited) warn_of_losses(use, warnings);
    if (const auto project = use.models.size() == 1 ? load_project(use.models[0]) : nullptr) {
      for (PlateGroup& group : groups_to_plan(*project, own, warnings))
        plates.push_back(plate_of(project, std::move(group), use.is_moved));
    }
  } catch (const BadInput&) {
    // Otherwise only its shapes are needed, and their reader says what is wrong with those.
    if (can_be_given_back(use) && !is_edited) throw;
  }
  if (plates.empty()) plates.emplace_back();
  for (Plate& plate : plates) {
    plate.consent = use.consent;
    plate.must_improve = use.purpose == ProjectUse::Purpose::improve;
    plate.settings.takes_stops = &plate == plates.data();
  }
  for (const auto& [name, plan] : use.own_plans) plate_named(name, plates).own_plan = plan;
  if (!use.group.empty()) return {plate_named(use.group, plates)};
  return plates;
}

PriorPrint prior_print(const Plate& plate, const PlanRequest& request, bool are_layers_given) {
  PriorPrint prior;
  if (plate.project) prior.layers = present_plan(plate.group);
  prior.has_own_plan = plate.own_plan.has_value();
  if (!plate.must_improve || prior.has_own_plan) return prior;
  prior.same_time_as = plate.usual_layer;
  // No cusp may be worse than the layers that set the budget could have had.
  prior.max_cusp = request.objective.like_uniform;
  if (!prior.max_cusp && !request.is_stated && !are_layers_given)
    prior.max_cusp = plate.thickest_layer;
  return prior;
}

}  // namespace slicegraph
