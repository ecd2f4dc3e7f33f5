#include "project/read/project_machine.hpp"

#include "solve/limits/make_limits.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Twin {
  std::string_view parameter;
  SettingKey key;
};
constexpr std::array<Twin, 23> twins{
    {{"line_width", {"extrusion_width", "line_width"}},
     {"perimeters", {"perimeters", "wall_loops"}},
     {"infill", {"fill_density", "sparse_infill_density"}},
     {"top_shell_layers", {"top_solid_layers", "top_shell_layers"}},
     {"bottom_shell_layers", {"bottom_solid_layers", "bottom_shell_layers"}},
     {"top_shell", {"top_solid_min_thickness", "top_shell_thickness"}},
     {"bottom_shell", {"bottom_solid_min_thickness", "bottom_shell_thickness"}},
     {"perimeter_speed", {"perimeter_speed", "inner_wall_speed"}},
     {"infill_speed", {"infill_speed", "sparse_infill_speed"}},
     {"outer_speed", {"external_perimeter_speed", "outer_wall_speed"}},
     {"solid_speed", {"solid_infill_speed", "internal_solid_infill_speed"}},
     {"first_layer_speed", {"first_layer_speed", "initial_layer_speed"}},
     {"bridge_speed", {"bridge_speed", "bridge_speed"}},
     {"travel_speed", {"travel_speed", "travel_speed"}},
     {"z_speed", {"machine_max_feedrate_z", "machine_max_speed_z", Per::mode}},
     {"corner_speed", {"machine_max_jerk_x", "machine_max_jerk_x", Per::mode}},
     {"acceleration", {"default_acceleration", "default_acceleration"}},
     {"retraction", {"retract_length", "retraction_length", Per::nozzle}},
     {"retract_speed", {"retract_speed", "retraction_speed", Per::nozzle}},
     {"z_hop", {"retract_lift", "z_hop", Per::nozzle}},
     {"min_layer_time", {"slowdown_below_layer_time", "slow_down_layer_time", Per::filament}},
     {"min_speed", {"min_print_speed", "slow_down_min_speed", Per::filament}},
     {"max_flow",
      {"filament_max_volumetric_speed", "filament_max_volumetric_speed", Per::filament}}}};

SettingKey key_of(std::string_view parameter) {
  const auto* found = std::ranges::find(twins, parameter, &Twin::parameter);
  return found == twins.end() ? SettingKey{} : found->key;
}

class Translator {
 public:
  PrinterSettings printer;

  Translator(const ProjectSettings& settings, const LayerRules& rules, int filament)
      : settings_(settings), rules_(rules), filament_(filament) {}

  void add_limits() {
    put("first_layer", rules_.first);

    put("min_layer", rules_.thinnest);
    put("max_layer", rules_.thickest);
    put("nozzle", rules_.nozzle);
    put("z_step", fitting_step({rules_.first.value_or(0), rules_.usual.value_or(0)}, {}));
    const auto bed = settings_.bed();
    if (const auto height = positive({"max_print_height", "printable_height"}); bed && height) {
      printer.values["build_volume"] = {bed->size().x, bed->size().y, *height};
    }
  }

  void add_lines() {
    const bool is_bambu = settings_.layout() == Layout::bambu;
    put("line_width", positive(key_of("line_width"), is_bambu ? rules_.nozzle : rules_.usual));
    put("perimeters", count(key_of("perimeters")));
    put("infill", settings_.number(key_of("infill"), 1, 1), 0, 1);
    put("top_shell_layers", count(key_of("top_shell_layers")));
    put("bottom_shell_layers", count(key_of("bottom_shell_layers")));
    put("top_shell", settings_.number(key_of("top_shell")));
    put("bottom_shell", settings_.number(key_of("bottom_shell")));
    put("skirt", count({"skirts", "skirt_loops"}));
    if (settings_.is_on({nullptr, "zaa_enabled"})) put("follow_surface", 1);
    const auto sharing = settings_.number({"infill_every_layers", "infill_combination"});
    if (!sharing) return;
    const bool shares = *sharing > (is_bambu ? 0 : 1);
    put("combine_infill", shares ? 1 : 0);
    if (shares) put("max_infill_layer", rules_.nozzle);
  }

  void add_speeds() {
    // A speed of 0 is as fast as the flow allows.
    const double automatic = positive({"max_print_speed"}).value_or(fastest);
    const auto speed = [&](const char* name, std::optional<double> whole = std::nullopt) {
      auto value = settings_.number(key_of(name), filament_, whole);
      if (value == 0) value = automatic;
      put(name, value, 1, fastest);
      return value;
    };
    const auto wall = speed("perimeter_speed");
    const auto infill = speed("infill_speed");
    speed("outer_speed", wall);
    speed("solid_speed", infill);
    speed("first_layer_speed", wall);
    speed("bridge_speed");
    speed("travel_speed");
    put("z_speed", positive(key_of("z_speed")), 1, fastest);
    put("corner_speed", positive(key_of("corner_speed")), 0, fastest);
    put("acceleration",
        least(key_of("acceleration"), {"machine_max_acceleration_extruding",
                                       "machine_max_acceleration_extruding", Per::mode}),
        1);
    put("retraction", settings_.number(key_of("retraction"), filament_), 0, 1000);
    put("retract_speed", positive(key_of("retract_speed")), 1, fastest);
    put("z_hop", settings_.number(key_of("z_hop"), filament_), 0, 1000);

    const SettingKey filament_flow = key_of("max_flow");
    constexpr double no_limit = 1000;
    if (settings_.text(filament_flow))
      put("max_flow", least(filament_flow, {"max_volumetric_speed"}).value_or(no_limit), 0.01);
  }

  void add_cooling() {
    const auto seconds = settings_.number(key_of("min_layer_time"), filament_);
    if (!seconds) return;
    const bool cools =
        settings_.number({"cooling", "slow_down_for_layer_cooling", Per::filament}, filament_) != 0;
    put("min_layer_time", cools ? *seconds : 0);
    put("min_speed", settings_.number(key_of("min_speed"), filament_), 1, fastest);
    put("waits_to_cool", 0);
  }

 private:
  static constexpr double fastest = 10'000;

  void put(const char* name, std::optional<double> value, double low = 0, double high = 1e6) {
    if (value) printer.values[name] = {tidy(std::clamp(*value, low, high))};
  }
  [[nodiscard]] std::optional<double> positive(const SettingKey& key,
                                               std::optional<double> whole = std::nullopt) const {
    return settings_.positive(key, filament_, whole);
  }
  [[nodiscard]] std::optional<double> least(const SettingKey& one, const SettingKey& other) const {
    const auto a = positive(one);
    const auto b = positive(other);
    return a && b ? std::min(a, b) : a ? a : b;
  }
  [[nodiscard]] std::optional<double> count(const SettingKey& key) const {
    constexpr double most = 100;
    const auto value = settings_.number(key);
    return value ? std::optional(std::min(std::round(*value), most)) : std::nullopt;
  }

  const ProjectSettings& settings_;
  const LayerRules& rules_;
  int filament_;
};

}  // namespace

PrinterSettings machine_of(const ProjectSettings& settings, const LayerRules& rules, int filament) {
  Translator translator(settings, rules, filament);
  translator.add_limits();
  translator.add_lines();
  translator.add_speeds();
  translator.add_cooling();
  return std::move(translator.printer);
}

const char* setting_for(std::string_view parameter, const ProjectSettings& settings) {
  return settings.name_of(key_of(parameter));
}

}  // namespace slicegraph
