#include "project/write/changed_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "project/slicers/layer_settings.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

constexpr double shell_slack = 1e-4;

/// Whether a shell that is counted in layers could come out thinner than it was.
bool thins_layers(const Plan& plan, const std::vector<double>& present) {
  double thickest = 0;
  for (std::size_t i = 2; i < present.size(); ++i)
    thickest = std::max(thickest, present[i] - present[i - 1]);
  for (int layer = 1; layer < plan.layer_count(); ++layer) {
    if (plan.limits.height(plan.thickness(layer)) < thickest - shell_slack) return true;
  }
  return false;
}

/// With its blanks, so that what we do not edit keeps its text. The project's reader has checked
/// it.
void load(pugi::xml_document& document, const std::string& text) {
  document.load_buffer(text.data(), text.size(),
                       pugi::parse_default | pugi::parse_ws_pcdata | pugi::parse_comments);
}

std::string text_of(const pugi::xml_document& document) {
  std::ostringstream text;
  text << R"(<?xml version="1.0" encoding="UTF-8"?>)" << '\n';
  document.save(text, "", pugi::format_raw | pugi::format_no_declaration);
  text << '\n';
  return text.str();
}

}  // namespace

Shell kept_shell(const Shell& shell, const std::vector<double>& present, bool is_floor) {
  return {shell.layers, std::max(shell.thickness, thickness_of(shell, present, is_floor))};
}

SettingsEditor::SettingsEditor(const Project& project) : project_(project) {
  const XmlPackage package(project.path);
  load(notes_, package.bytes(notes_member(project.layout())).value_or("<config/>"));
  load(ranges_, package.bytes(project.ranges_member()).value_or("<objects/>"));
}

void SettingsEditor::follow(const PlateGroup& group, const Plan& plan) {
  for (const ProjectObject* object : group.objects) {
    if (object->print.supports.kind == Supports::Kind::organic) replace_organic(*object);
    if (!object->settings.are_saved()) continue;
    keep_line_widths(*object);
    const std::vector<double> present = layers_before(*object, group.rules);
    // Thicker layers can thin a shell too, if its thickness was rounded up to whole layers.
    for (const ShellKeys* keys : {&top_shell_keys, &bottom_shell_keys}) {
      if (thins_layers(plan, present) ||
          std::ranges::any_of(object->all_settings(), [&](const ProjectSettings& settings) {
            return shell_of(settings, *keys).thickness > 0;
          }))
        keep_shell(*object, *keys, present);
    }
  }
}

pugi::xml_node SettingsEditor::notes_of(const ProjectObject& object) {
  const BuildItem& item = *object.items.front();
  pugi::xml_node config = notes_.document_element();
  pugi::xml_node node = config.find_child_by_attribute("object", "id", item.object.c_str());
  if (!node.empty()) return node;
  node = config.prepend_child("object");
  node.append_attribute("id") = item.object.c_str();
  if (project_.layout() == Layout::bambu) return node;
  // Of an object that has notes, PrusaSlicer takes only the triangles that they name.
  pugi::xml_node volume = node.append_child("volume");
  volume.append_attribute("firstid") = 0;
  volume.append_attribute("lastid") = item.parts.front().mesh.triangles.size() - 1;
  return node;
}

std::vector<SettingsEditor::Region> SettingsEditor::regions_of(const ProjectObject& object) {
  const pugi::xml_node node = notes_of(object);
  std::vector<Region> regions{{node}};
  for (const pugi::xml_node part : node.children(project_.family().part_element))
    regions.push_back({part, overrides_in(part)});
  const std::string number = std::to_string(object.number);
  for (const pugi::xml_node range : ranges_.document_element()
                                        .find_child_by_attribute("object", "id", number.c_str())
                                        .children("range"))
    regions.push_back({range, overrides_of_range(range)});
  return regions;
}

void SettingsEditor::keep_shell(const ProjectObject& object, const ShellKeys& keys,
                                const std::vector<double>& present) {
  const char* name = object.settings.name_of(keys.thickness);
  std::optional<double> inherited;  // From the object, which comes first.
  for (const auto& [element, overrides] : regions_of(object)) {
    const Shell old = shell_of(object.settings.with(overrides), keys);
    const double wanted = kept_shell(old, present, &keys == &bottom_shell_keys).thickness;
    const double otherwise = inherited && !overrides.contains(name) ? *inherited : old.thickness;
    inherited = inherited.value_or(wanted);
    if (std::abs(wanted - otherwise) < shell_slack) continue;
    set(element, keys.thickness, show(wanted));
    if (wanted > old.thickness)
      note(fmt::format("least {} shell {} mm, not {}", keys.name, show(wanted),
                       show(old.thickness)));
  }
}

void SettingsEditor::keep_line_widths(const ProjectObject& object) {
  const std::vector<Region> regions = regions_of(object);
  for (const Region& region : regions) {
    const ProjectSettings settings = object.settings.with(region.overrides);
    const double layer = settings.positive({"layer_height"}).value_or(ordinary_layer);
    for (const LayerSetting& row : settings_treated(Treatment::line_width, settings)) {
      const bool is_own = &region == regions.data() || region.overrides.contains(row.key.prusa) ||
                          region.overrides.contains("layer_height");
      if (!is_own || !settings.written(row.key).ends_with('%')) continue;
      const std::string width = show(*settings.number(row.key, 1, layer));
      set(region.element, row.key, width);
      note(fmt::format("{} {} mm, not {}", row.key.prusa, width, settings.written(row.key)));
    }
  }
}

void SettingsEditor::replace_organic(const ProjectObject& object) {
  const SlicerFamily& family = project_.family();
  set(notes_of(object), {"support_material_style", "support_style"}, family.uneven_style);
  note(fmt::format("{} supports, not organic ones", family.uneven_style_name));
}

void SettingsEditor::set(pugi::xml_node element, const SettingKey& key, const std::string& value) {
  const char* name = project_.settings.name_of(key);
  const bool is_range = std::string_view(element.name()) == "range";
  const char* tag = is_range ? "option" : "metadata";
  const char* label = is_range ? "opt_key" : "key";
  (is_range ? are_ranges_edited_ : are_notes_edited_) = true;
  pugi::xml_node entry = element.find_child_by_attribute(tag, label, name);
  if (entry.empty()) {
    entry = element.prepend_child(tag);
    if (!is_range && project_.layout() == Layout::prusa)
      entry.append_attribute("type") = element.name();
    entry.append_attribute(label) = name;
  }
  if (is_range) {
    entry.text() = value.c_str();
  } else {
    entry.remove_attribute("value");
    entry.append_attribute("value") = value.c_str();
  }
}

void SettingsEditor::note(const std::string& change) {
  if (std::ranges::count(changes_, change) == 0) changes_.push_back(change);
}

void SettingsEditor::add_to(std::map<std::string, std::string>& members) const {
  if (are_notes_edited_) members[notes_member(project_.layout())] = text_of(notes_);
  if (are_ranges_edited_) members[project_.ranges_member()] = text_of(ranges_);
}

}  // namespace slicegraph
