#include "project/rules/own_gcode.hpp"

#include "project/read/custom_code.hpp"
#include "project/read/project_machine.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// Each changes the part, or what the printer must be told.
struct Feature {
  SettingKey key;
  const char* name;
};

constexpr std::array<Feature, 11> beyond_us{{
    {{"spiral_vase", "spiral_mode"}, "vase mode"},
    {{"raft_layers", "raft_layers"}, "a raft"},
    {{"ironing"}, "ironing"},
    {{"fuzzy_skin", "fuzzy_skin"}, "fuzzy skin"},
    {{"xy_size_compensation", "xy_contour_compensation"}, "a correction of size"},
    {{nullptr, "xy_hole_compensation"}, "a correction of holes"},
    {{"z_offset", "z_offset"}, "a Z offset"},
    {{"use_volumetric_e"}, "volumetric extrusion"},
    {{"use_firmware_retraction", "use_firmware_retraction"}, "retraction by the firmware"},
    {{"post_process", "post_process"}, "a script for the G-code"},
    {{"gcode_substitutions"}, "substitutions in the G-code"},
}};

constexpr SettingKey flavour_key{"gcode_flavor", "gcode_flavor"};
constexpr SettingKey supports_key{"support_material", "enable_support"};

void put(PrinterSettings& printer, const char* name, std::optional<double> value) {
  if (value) printer.values[name] = {tidy(*value)};
}

/// Bambu's line has temperatures for each kind of build plate.
std::string plate_temperature_key(const ProjectSettings& settings) {
  const std::string kind = lower(settings.text({nullptr, "curr_bed_type"}).value_or("high temp"));
  for (const auto& [mark, key] : std::initializer_list<std::pair<const char*, const char*>>{
           {"supertack", "supertack_plate_temp"},
           {"textured cool", "textured_cool_plate_temp"},
           {"cool", "cool_plate_temp"},
           {"engineering", "eng_plate_temp"},
           {"textured", "textured_plate_temp"}}) {
    if (kind.find(mark) != std::string::npos) return key;
  }
  return "hot_plate_temp";
}

void add_filament(PrinterSettings& printer, const ProjectSettings& settings, int filament) {
  const auto get = [&](const char* prusa, const char* bambu) {
    return settings.number({prusa, bambu, Per::filament}, filament);
  };
  const auto positive = [&](const char* prusa, const char* bambu) {
    return settings.positive({prusa, bambu, Per::filament}, filament);
  };
  const std::string bed = plate_temperature_key(settings);
  const auto first_nozzle = positive("first_layer_temperature", "nozzle_temperature_initial_layer");
  const auto nozzle = positive("temperature", "nozzle_temperature");
  put(printer, "first_nozzle_temperature", first_nozzle);
  put(printer, "nozzle_temperature", nozzle ? nozzle : first_nozzle);
  put(printer, "bed_temperature", get("bed_temperature", bed.c_str()));
  put(printer, "first_bed_temperature",
      get("first_layer_bed_temperature", (bed + "_initial_layer").c_str()));
  put(printer, "filament_diameter", positive("filament_diameter", "filament_diameter"));
  put(printer, "filament_density", positive("filament_density", "filament_density"));
  put(printer, "flow", positive("extrusion_multiplier", "filament_flow_ratio"));
  // The slicers go from the least to the most as layers get quicker. Ours has one speed.
  if (const auto least = get("min_fan_speed", "fan_min_speed")) {
    const bool is_off =
        get("fan_always_on", "reduce_fan_stop_start_freq") == 0 &&
        (get("cooling", nullptr) == 0 || get("max_fan_speed", "fan_max_speed") == 0);
    put(printer, "fan", is_off ? 0 : std::min(*least / 100, 1.0));
  }
  if (const auto over_air = get("bridge_fan_speed", "overhang_fan_speed"))
    put(printer, "bridge_fan", std::min(*over_air / 100, 1.0));
  for (const auto& [name, prusa, bambu] : std::initializer_list<std::array<const char*, 3>>{
           {"retraction", "filament_retract_length", "filament_retraction_length"},
           {"z_hop", "filament_retract_lift", "filament_z_hop"}})
    put(printer, name, get(prusa, bambu));
  put(printer, "retract_speed", positive("filament_retract_speed", "filament_retraction_speed"));
}

void add_supports_and_brim(PrinterSettings& printer, const ProjectSettings& settings,
                           const PrintSettings& print) {
  const std::string brim = settings.text({"brim_type", "brim_type"}).value_or("outer_only");
  if (brim.starts_with("outer"))
    put(printer, "brim", settings.number({"brim_width", "brim_width"}));
  put(printer, "skirt_distance", settings.positive({"skirt_distance", "skirt_distance"}));
  if (!settings.text(supports_key)) return;
  printer.texts["supports"] = settings.is_on(supports_key) ? "auto" : "off";
  if (!settings.is_on(supports_key)) return;
  if (const auto angle =
          settings.positive({"support_material_threshold", "support_threshold_angle"})) {
    printer.texts["supports"] = "everywhere";
    put(printer, "max_overhang", std::clamp(90 - *angle, 0.0, 89.0));
  }
  put(printer, "support_gap", print.supports.gap);
  put(printer, "support_density", print.supports.density);
  put(printer, "support_on_part", print.supports.stand_on_part ? 1 : 0);
  put(printer, "support_side_gap",
      settings.positive({"support_material_xy_spacing", "support_object_xy_distance"}, 1,
                        print.pace.outer.width));
}

PrinterSettings printer_of(const ProjectSettings& settings, const LayerRules& rules, int filament) {
  PrinterSettings printer = machine_of(settings, rules, filament);
  const PrintSettings print = print_settings(settings, filament);
  // Our shells are in millimetres alone.
  for (const auto& [name, shell] :
       {std::pair("top_shell", print.top), std::pair("bottom_shell", print.bottom)}) {
    if (printer.values.erase(std::string(name) + "_layers") == 0) continue;
    const double of_layers = shell.layers * rules.usual.value_or(ordinary_layer);
    put(printer, name, shell.layers == 0 ? 0 : std::max(shell.thickness, of_layers));
  }
  printer.values.erase("waits_to_cool");
  if (const auto bed = settings.bed()) printer.values["bed_corner"] = {bed->min.x, bed->min.y};
  if (const auto flavour = settings.text(flavour_key))
    printer.texts["firmware"] = *flavour == "klipper" ? "klipper" : "marlin";
  add_filament(printer, settings, filament);
  add_supports_and_brim(printer, settings, print);
  return printer;
}

/// The parameters in which those of an object, `b`, differ from the plate's.
std::vector<std::string> differences(const PrinterSettings& a, const PrinterSettings& b) {
  std::set<std::string> names;
  const auto compare = [&](const auto& one, const auto& other) {
    for (const auto& [name, value] : one) {
      if (!other.contains(name) || other.at(name) != value) names.insert(name);
    }
  };
  compare(a.values, b.values);
  compare(b.values, a.values);
  compare(a.texts, b.texts);
  // An object without supports is simply outside their areas.
  const auto lacks_supports = [](const PrinterSettings& printer) {
    return !printer.texts.contains("supports") || printer.texts.at("supports") == "off";
  };
  if (lacks_supports(b))
    std::erase_if(names, [](const std::string& name) {
      return name.starts_with("support") || name == "max_overhang";
    });
  return {names.begin(), names.end()};
}

/// Where only some objects have supports.
void add_support_areas(PrinterSettings& printer, const PlateGroup& plate, const OwnGcodeUse& use,
                       std::set<std::string>& obstacles) {
  Box whole;
  for (const BuildItem* item : plate.items()) whole.include(item->box.min);
  std::vector<double> areas;
  std::size_t spared = 0;
  for (const ProjectObject* object : plate.objects) {
    for (const BuildItem* item : object->items) {
      if (!plate.plates.contains(item->plate)) continue;
      const Vec3 min = item->box.min - whole.min;
      const Vec3 max = item->box.max - whole.min;
      if (object->settings.is_on(supports_key)) {
        areas.insert(areas.end(), {min.x, min.y, max.x, max.y});
      } else {
        ++spared;
      }
    }
  }
  if (spared == 0 || areas.empty()) return;
  if (use.is_moved)
    obstacles.insert("supports for only some of the objects that you turn or scale");
  printer.values["support_areas"] = std::move(areas);
}

void add_obstacles_in(const ProjectSettings& settings, int filament,
                      std::set<std::string>& obstacles) {
  for (const auto& [key, name] : beyond_us) {
    if (settings.is_on(key)) obstacles.insert(fmt::format("{} ({})", name, settings.name_of(key)));
  }
  if (settings.text({nullptr, "ironing_type"}).value_or("no").starts_with("top"))
    obstacles.insert("ironing (ironing_type)");
  constexpr SettingKey shrinkage{"filament_shrinkage_compensation_xy", "filament_shrink",
                                 Per::filament};
  if (settings.is_on(shrinkage, filament) && settings.text(shrinkage, filament) != "100%")
    obstacles.insert(fmt::format("a correction for shrinkage ({})", settings.name_of(shrinkage)));
  // PrusaSlicer's default is RepRap, whose moves are Marlin's.
  const std::string flavour = settings.text(flavour_key).value_or("marlin");
  if (!flavour.starts_with("marlin") && flavour != "klipper" && flavour != "reprap")
    obstacles.insert(fmt::format("the firmware {} (gcode_flavor)", in_quotes(flavour)));
}

void add_obstacles_in(const ProjectObject& object, const PrinterSettings& printer,
                      const LayerRules& rules, const OwnGcodeUse& use,
                      std::set<std::string>& obstacles) {
  if (!object.unreadable.empty()) obstacles.insert(object.unreadable);
  if (!object.is_shape_known)
    obstacles.insert("negative parts that cannot be subtracted from " + object.name);
  const int filament = *object.filaments().begin();
  for (const ProjectSettings& settings : object.all_settings()) {
    add_obstacles_in(settings, filament, obstacles);
    if (const auto names = differences(printer, printer_of(settings, rules, filament));
        !names.empty())
      obstacles.insert(fmt::format("other settings for {} or a part of it ({})", object.name,
                                   join(names, ", ")));
  }
  const auto has_layer = [](const ProjectObject::HeightRange& range) {
    return range.layer.has_value();
  };
  if (!use.has_own_layers &&
      (!object.drawn_layers.empty() || std::ranges::any_of(object.ranges, has_layer)))
    obstacles.insert(
        fmt::format("layers that were drawn for {} (plan or layers replace them)", object.name));
  if (object.settings.is_on(supports_key) && !object.print.supports.are_automatic)
    obstacles.insert("supports only where they are painted");
}

/// Our heights are those after which the printer stops, and theirs of the layer that follows.
void add_stops(PrinterSettings& printer, const Project& project, const PlateGroup& plate,
               const OwnGcodeUse& use, std::set<std::string>& obstacles) {
  constexpr double rounding = 1e-4;
  const std::vector<double> z = plate.present_layers();
  for (const Project::Stop& stop : project.stops) {
    const auto top = std::ranges::lower_bound(z, stop.z - rounding);
    if (!plate.plates.contains(stop.plate) || top == z.end()) continue;
    if (!stop.is_plain || top - z.begin() < 2) {
      obstacles.insert(fmt::format("another tool or code of its own at {} mm", show(stop.z)));
    } else if (use.is_moved) {
      obstacles.insert("stops at heights of a part that you turn or scale");
    } else if (top[-1] < plate.rules.planned(plate.objects.front()->top) - rounding) {
      printer.values[stop.changes_colour ? "colour_changes" : "pauses"].push_back(top[-1]);
    }
  }
}

}  // namespace

PrinterSettings printer_for_own_gcode(const Project& project, const PlateGroup& plate,
                                      const OwnGcodeUse& use, std::vector<std::string>& warnings) {
  const auto supported = std::ranges::find_if(plate.objects, [](const ProjectObject* object) {
    return object->settings.is_on(supports_key);
  });
  const ProjectObject& leading =
      supported != plate.objects.end() ? **supported : *plate.objects.front();
  const int filament = *leading.filaments().begin();
  PrinterSettings printer = printer_of(leading.settings, plate.rules, filament);
  std::set<std::string> obstacles;
  std::set<int> filaments;
  for (const ProjectObject* object : plate.objects) filaments.merge(object->filaments());
  if (filaments.size() > 1) obstacles.insert("a second filament");
  for (const ProjectObject* object : plate.objects) {
    if (filaments.size() == 1) add_obstacles_in(*object, printer, plate.rules, use, obstacles);
  }
  if (leading.print.prints_by_object && plate.items().size() > 1)
    obstacles.insert("printing object by object");
  const bool has_tools =
      project.layout() == Layout::prusa && leading.settings.items({"nozzle_diameter"}).size() > 1;
  if (filament > 1 && has_tools) obstacles.insert(fmt::format("extruder {}", filament));
  add_support_areas(printer, plate, use, obstacles);
  add_stops(printer, project, plate, use, obstacles);
  for (const char* name : layer_codes_in(leading.settings)) {
    if (stops_or_heats(leading.settings, name)) {
      obstacles.insert(fmt::format("stops or temperatures in its code for each layer ({})", name));
    } else {
      warnings.push_back(fmt::format("the project's {} is not used", name));
    }
  }
  if (!obstacles.empty()) {
    throw infeasible(
        "{} has what our G-code cannot do: {}. improve gives it back to its slicer with better "
        "layers, "
        "and project_settings=false prints only its shapes",
        project.path.string(), join({obstacles.begin(), obstacles.end()}, "; "));
  }
  add_custom_codes(printer, project, leading.settings, filament);
  return printer;
}

}  // namespace slicegraph
