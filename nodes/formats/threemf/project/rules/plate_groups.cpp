#include "project/rules/plate_groups.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "geometry/groups.hpp"
#include "project/rules/obstacles.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

using Objects = std::vector<const ProjectObject*>;

Objects objects_on(const Project& project, const std::set<int>& plates) {
  Objects objects;
  for (const ProjectObject& object : project.objects) {
    const auto is_there = [&](const BuildItem* item) { return plates.contains(item->plate); };
    if (object.top > 0 && std::ranges::any_of(object.items, is_there)) objects.push_back(&object);
  }
  std::ranges::stable_sort(objects, std::greater(), &ProjectObject::top);
  return objects;
}

bool has_tower(const Project& project, const PlateGroup& group) {
  const ProjectSettings& settings = group.objects.front()->settings;
  if (!settings.is_on({"wipe_tower", "enable_prime_tower"})) return false;
  if (project.layout() == Layout::prusa) return settings.items({"nozzle_diameter"}).size() > 1;
  const bool swaps = std::ranges::any_of(project.stops, [&](const Project::Stop& stop) {
    return stop.changes_colour && group.plates.contains(stop.plate);
  });
  // A smooth timelapse primes the nozzle in every layer.
  return settings.is_on({nullptr, "timelapse_type"}) ||
         settings.is_on({nullptr, "enable_wrapping_detection"}) ||
         ((group.changes_filament || swaps) && !group.objects.front()->print.prints_by_object);
}

bool changes_filament(const Project& project, int plate) {
  std::set<int> used;
  for (const ProjectObject* object : objects_on(project, {plate})) {
    if (object->print.prints_by_object) used.clear();
    used.merge(object->filaments());
    if (used.size() > 1) return true;
  }
  return false;
}

/// A plan starts at the part's lowest point, which for one that floats must be a boundary.
void start_at_lowest_point(PlateGroup& group) {
  constexpr double rounding = 1e-3;
  const double lowest = group.lowest();
  if (lowest < rounding) return;
  const std::vector<double> z = group.present_layers();
  const auto above =
      std::upper_bound(z.begin(), z.end() - 1, lowest * group.rules.stretch + rounding);
  group.rules.below = {z.begin(), above};
  group.rules.first = tidy(*above - above[-1]);
}

std::string name_of(const std::set<int>& plates) {
  return fmt::format("plate{}{}", plates.size() > 1 ? "s" : "", fmt::join(plates, "-"));
}

PlateGroup group_of(const Project& project, const std::set<int>& plates, Objects objects) {
  LayerRules rules = rules_for(*objects.front());
  for (const ProjectObject* object : objects) {
    const LayerRules own = rules_for(*object);
    rules.thinnest = std::max(rules.thinnest, own.thinnest);
    rules.thickest = std::min(rules.thickest, own.thickest);
    rules.nozzle = std::min(rules.nozzle, own.nozzle);
  }
  Objects neighbours = objects_on(project, plates);
  rules.stretch = stretch_of(neighbours);
  std::erase_if(neighbours,
                [&](const auto* other) { return std::ranges::count(objects, other) > 0; });
  PlateGroup group{
      name_of(plates),
      plates,
      std::move(objects),
      rules,
      std::move(neighbours),
      std::ranges::any_of(plates, [&](int plate) { return changes_filament(project, plate); })};
  group.has_tower = has_tower(project, group);
  start_at_lowest_point(group);
  return group;
}

/// The plates that copies of one object link.
std::vector<std::set<int>> linked_plates(const Project& project) {
  Groups links(project.build.plate_count + 1);
  for (const ProjectObject& object : project.objects) {
    for (const BuildItem* item : object.items) links.join(object.items.front()->plate, item->plate);
  }
  std::map<std::size_t, std::set<int>> by_root;
  for (int plate = 1; plate <= project.build.plate_count; ++plate)
    by_root[links.of(plate)].insert(plate);
  std::vector<std::set<int>> linked;
  for (const auto& entry : by_root) {
    if (!objects_on(project, entry.second).empty()) linked.push_back(entry.second);
  }
  std::ranges::sort(linked);
  return linked;
}

std::vector<Objects> apart(const PlateGroup& whole, const Consent& consent) {
  const bool is_by_object = whole.objects.front()->print.prints_by_object;
  if (whole.has_tower || (whole.changes_filament && !is_by_object)) return {whole.objects};
  std::vector<Objects> kinds;
  for (const ProjectObject* object : whole.objects) {
    const auto kind = std::ranges::find_if(kinds, [&](const Objects& others) {
      return !is_by_object && have_same_layers(*others.front(), *object) &&
             obstacle_in(*others.front(), consent).has_value() ==
                 obstacle_in(*object, consent).has_value();
    });
    (kind == kinds.end() ? kinds.emplace_back() : *kind).push_back(object);
  }
  return kinds;
}

}  // namespace

std::vector<const BuildItem*> PlateGroup::items() const {
  std::vector<const BuildItem*> all;
  for (const ProjectObject* object : objects) {
    std::ranges::copy_if(object->items, std::back_inserter(all),
                         [&](const BuildItem* item) { return plates.contains(item->plate); });
  }
  std::ranges::sort(all, {}, &BuildItem::index);
  return all;
}

double PlateGroup::lowest() const {
  double least = Rect::far;
  for (const BuildItem* item : items()) least = std::min(least, item->box.min.z);
  return least;
}

std::vector<PlateGroup> groups_of(const Project& project, const Consent& consent) {
  std::vector<PlateGroup> groups;
  for (const std::set<int>& plates : linked_plates(project)) {
    PlateGroup whole = group_of(project, plates, objects_on(project, plates));
    if (apart(whole, consent).size() == 1) {
      groups.push_back(std::move(whole));
      continue;
    }
    // A letter must name the same objects whatever the user consents to.
    std::vector<Objects> kinds = apart(whole, {});
    for (std::size_t i = 0; i < kinds.size(); ++i) {
      constexpr std::size_t letters = 26;
      groups.emplace_back(group_of(project, plates, std::move(kinds[i])))
          .name.append(1 + i / letters, static_cast<char>('a' + i % letters));
    }
  }
  return groups;
}

PlateGroup whole_plate(const Project& project, int plate) {
  Objects objects = objects_on(project, {plate});
  if (objects.empty())
    throw BadInput("{}: plate {} holds nothing to print", project.path.string(), plate);
  return group_of(project, {plate}, std::move(objects));
}

}  // namespace slicegraph
