#include "project/rules/obstacles.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "project/slicers/layer_settings.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr double setting_slack = 1e-3;

std::optional<Obstacle> obstacle_among(const ProjectSettings& settings,
                                       const ProjectObject& object) {
  const auto because = [&](std::string_view why, std::string remedy) {
    return Obstacle{fmt::format("{} {}", object.name, why), std::move(remedy)};
  };
  for (const LayerSetting& row : settings_treated(Treatment::even_layers, settings)) {
    const auto is_on = [&](int filament) { return settings.is_on(row.key, filament); };
    if (std::ranges::any_of(object.filaments(), is_on))
      return because(fmt::format("is printed with {}, which needs even layers", row.feature),
                     "Printing without it");
  }
  for (const LayerSetting& row : settings_treated(Treatment::speed, settings)) {
    if (settings.text(row.key) && !settings.is_on(row.key))
      return because(
          fmt::format("has an automatic {}, which would follow the thinnest layer", row.key.prusa),
          "Stating it in mm/s");
  }
  if (const auto unknown = unknown_layer_settings(settings); !unknown.empty()) {
    return because(
        fmt::format("has the setting {}, which we do not know, and which may count layers",
                    in_quotes(unknown.front())),
        "Switching it off");
  }
  return std::nullopt;
}

/// Such a picture has a shade for each layer, since thin plastic lets the colour below through.
bool is_picture_of_swaps(const Project& project, const PlateGroup& group) {
  constexpr double translucent = 2;  // mm
  constexpr double fine_layer = 0.12;
  std::set<double> swaps;
  for (const Project::Stop& stop : project.stops) {
    if (stop.changes_colour && group.plates.contains(stop.plate)) swaps.insert(stop.z);
  }
  if (swaps.empty() || group.objects.front()->top - *swaps.rbegin() > translucent) return false;
  return group.rules.usual.value_or(ordinary_layer) <= fine_layer + setting_slack ||
         (swaps.size() > 1 && *swaps.rbegin() - *std::next(swaps.rbegin()) < translucent);
}

std::optional<Obstacle> obstacle_in_code(const PlateGroup& group) {
  const TestedLayers tested = tested_layers(group);
  if (!tested.not_followed.empty())
    return Obstacle{"we cannot follow its custom G-code: " + tested.not_followed, "Removing that"};
  // The slicer counts on through the layers of supports, and of other objects. Code that counts
  // only a few sets up the print, and comes before those.
  constexpr std::size_t few = 5;
  const bool counts_others = !group.neighbours.empty() || group.rules.lift() > 0 ||
                             std::ranges::any_of(group.objects, [](const ProjectObject* object) {
                               return object->print.supports.kind != Supports::Kind::none;
                             });
  if (tested.by_number <= few || !counts_others) return std::nullopt;
  return Obstacle{
      "its custom G-code tests layer_num, which counts the layers of supports and of other objects "
      "too",
      "Testing layer_z instead"};
}

std::optional<Obstacle> obstacle_in_limits(const Project& project, const PlateGroup& group) {
  const LayerRules& rules = group.rules;
  const double lowest = group.lowest();
  if (rules.planned(lowest) > setting_slack) {
    return Obstacle{fmt::format("{} floats {} mm above the bed, between two layers",
                                group.objects.front()->name, show(lowest, 4)),
                    "Dropping it"};
  }
  // Bambu Studio tests the first layer against its limits too.
  const auto first = rules.below.size() > 1 ? std::optional(rules.below[1]) : rules.first;
  if (project.layout() == Layout::bambu && first &&
      (*first > rules.thickest.value_or(Rect::far) + setting_slack / 10 ||
       *first < rules.thinnest.value_or(0) - setting_slack / 10)) {
    return Obstacle{fmt::format("its first layer of {} mm is outside the printer's limits on layer "
                                "height, so the slicer would drop any plan",
                                show(*first)),
                    "Widening those limits"};
  }
  for (const ProjectObject* object : group.objects) {
    for (const BuildItem* item : object->items) {
      const auto is_there = [&](const Project::Stop& stop) { return stop.plate == item->plate; };
      if (group.plates.contains(item->plate) ||
          (whole_plate(project, item->plate).objects.size() == 1 &&
           std::ranges::none_of(project.stops, is_there)))
        continue;
      return Obstacle{
          fmt::format("{} shares its layers with a copy on plate {}, which is not planned",
                      object->name, item->plate),
          "Planning all plates"};
    }
  }
  const auto differs = [&](const ProjectObject* object) {
    return !have_same_layers(*group.objects.front(), *object);
  };
  if (group.changes_filament && std::ranges::any_of(group.objects, differs))
    return Obstacle{"its objects have different layers, but share their changes of filament",
                    "Giving them one layer height"};
  return std::nullopt;
}

}  // namespace

std::optional<Obstacle> obstacle_in(const ProjectObject& object, const Consent& consent) {
  if (!object.unreadable.empty())
    return Obstacle{
        fmt::format("we cannot read a setting of {}: {}", object.name, object.unreadable)};
  if (!object.is_shape_known)
    return Obstacle{fmt::format(
        "the negative parts of {} cannot be subtracted, since it or one of them is no closed solid",
        object.name)};
  for (const BuildItem* item : object.items) {
    if (std::abs(item->box.max.z - object.top) <= setting_slack) continue;
    return Obstacle{fmt::format("the copies of {} end at {} and {} mm, but must share their layers",
                                object.name, show(object.top, 6), show(item->box.max.z, 6)),
                    "Making them separate objects"};
  }
  for (const ProjectSettings& settings : object.all_settings()) {
    if (auto obstacle = obstacle_among(settings, object)) return obstacle;
  }
  if (!object.drawn_layers.empty() && !consent.replaces_drawn_layers) {
    return Obstacle{object.name + " has variable layers of its own",
                    "Replacing them, by a goal such as same_time_as,"};
  }
  if (object.print.supports.kind == Supports::Kind::organic && !consent.replaces_organic) {
    return Obstacle{object.name + " has " +
                        slicer_family(object.settings.layout()).organic_supports +
                        ", which the slicer keeps only with even layers",
                    "organic=replace"};
  }
  return std::nullopt;
}

std::optional<Obstacle> obstacle_in(const Project& project, const PlateGroup& group,
                                    const Consent& consent) {
  if (project.slicer_name == "SuperSlicer")
    return Obstacle{"it is a project of SuperSlicer, whose rules for layers we do not know"};
  if (project.holds_gcode) {
    return Obstacle{"it holds sliced G-code, which the slicer would load in place of a plan",
                    "Saving it as a project"};
  }
  if (is_picture_of_swaps(project, group))
    return Obstacle{"it is a picture made of colour swaps, with a shade for each layer"};
  if (auto obstacle = obstacle_in_code(group)) return obstacle;
  if (auto obstacle = obstacle_in_limits(project, group)) return obstacle;
  for (const ProjectObject* object : group.objects) {
    if (auto obstacle = obstacle_in(*object, consent)) return obstacle;
  }
  return std::nullopt;
}

TestedLayers tested_layers(const PlateGroup& group) {
  std::vector<double> tops = group.present_layers();
  tops.erase(tops.begin());
  for (double& top : tops) top += group.rules.lift();
  const ProjectObject& tallest = *group.objects.front();
  return layers_tested_by_code(tallest.settings, tallest.filament, group.changes_filament, tops);
}

}  // namespace slicegraph
