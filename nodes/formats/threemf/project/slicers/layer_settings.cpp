#include "project/slicers/layer_settings.hpp"

#include <algorithm>

namespace slicegraph {
namespace {

using enum Treatment;
constexpr Per filament = Per::filament;

/// From the settings of PrusaSlicer 2.9, OrcaSlicer 2.3 and Bambu Studio 2, with those that QIDI's,
/// Creality's and Snapmaker's forks add. All others are in millimetres, degrees or seconds, or are
/// about the first layer, which no plan changes, and so keep their meaning.
constexpr LayerSetting table[]{
    {limit, {"layer_height", "layer_height"}},
    {limit, {"first_layer_height", "initial_layer_print_height"}},
    {limit, {"min_layer_height", "min_layer_height"}},
    {limit, {"max_layer_height", "max_layer_height"}},
    {limit, {"raft_layers", "raft_layers"}},
    {limit, {"filament_shrinkage_compensation_z", "filament_shrinkage_compensation_z"}},
    {limit, {nullptr, "precise_z_height"}},

    {shell, {"top_solid_layers", "top_shell_layers"}},
    {shell, {"bottom_solid_layers", "bottom_shell_layers"}},

    {held, {"thick_bridges", "thick_bridges"}},
    {held, {nullptr, "thick_internal_bridges"}},
    {held, {nullptr, "top_color_penetration_layers"}},
    {held, {nullptr, "bottom_color_penetration_layers"}},
    {held, {"support_material_contact_distance", "support_top_z_distance"}},
    {held, {"support_material_bottom_contact_distance", "support_bottom_z_distance"}},
    {held, {"support_material_synchronize_layers", "independent_support_layer_height"}},
    {held, {"support_material_threshold", "support_threshold_angle"}},
    {held, {"wipe_tower", "enable_prime_tower"}},

    {first_layers, {"disable_fan_first_layers", "close_fan_the_first_x_layers", filament}},
    {first_layers, {"full_fan_speed_layer", "full_fan_speed_layer", filament}},
    {first_layers, {nullptr, "close_additional_fan_first_x_layers", filament}},
    {first_layers, {nullptr, "additional_fan_full_speed_layer", filament}},
    {first_layers, {nullptr, "slow_down_layers"}},
    {first_layers, {nullptr, "elefant_foot_compensation_layers"}},
    {first_layers, {"support_material_enforce_layers", "enforce_support_layers"}},
    {first_layers, {"skirt_height", "skirt_height"}, nullptr, {"skirts", "skirt_loops"}},
    {first_layers,
     {nullptr, "wrapping_detection_layers"},
     nullptr,
     {nullptr, "enable_wrapping_detection"}},

    {code, {"before_layer_gcode", "before_layer_change_gcode"}},
    {code, {"layer_gcode", "layer_change_gcode"}},
    {code, {nullptr, "time_lapse_gcode"}},
    {code, {nullptr, "change_extrusion_role_gcode"}},
    {code, {nullptr, "filament_change_extrusion_role_gcode"}},
    {code, {nullptr, "process_change_extrusion_role_gcode"}},
    {code, {nullptr, "wrapping_detection_gcode"}, nullptr, {nullptr, "enable_wrapping_detection"}},
    {change_code, {"toolchange_gcode", "change_filament_gcode"}},

    {even_layers, {"spiral_vase", "spiral_mode"}, "vase mode"},
    {even_layers,
     {"solid_infill_every_layers", "extra_solid_infills"},
     "solid infill every few layers"},
    {even_layers, {"interlocking_beam", "interlocking_beam"}, "beam interlocking"},
    {even_layers, {nullptr, "make_overhang_printable"}, "'Make overhangs printable'"},
    {even_layers, {nullptr, "overhang_optimization"}, "overhang optimisation"},
    {even_layers, {nullptr, "adaptive_layer_height"}, "the slicer's adaptive layer height"},
    {even_layers, {nullptr, "enable_mixed_color_sublayer"}, "mixed colour sublayers"},
    {even_layers, {nullptr, "filament_is_mixed", filament}, "a mixed filament"},
    {even_layers, {nullptr, "mixed_filament_definitions"}, "mixed filaments"},

    {line_width, {"extrusion_width"}},
    {line_width, {"perimeter_extrusion_width"}},
    {line_width, {"external_perimeter_extrusion_width"}},
    {line_width, {"infill_extrusion_width"}},
    {line_width, {"solid_infill_extrusion_width"}},
    {line_width, {"top_infill_extrusion_width"}},

    {speed, {"perimeter_speed"}},
    {speed, {"external_perimeter_speed"}},
    {speed, {"infill_speed"}},
    {speed, {"solid_infill_speed"}},
    {speed, {"top_solid_infill_speed"}},

    {timed, {"infill_every_layers", "infill_combination"}},
    {timed,
     {"automatic_infill_combination_max_layer_height", "infill_combination_max_layer_height"}},
    {timed, {"slowdown_below_layer_time", "slow_down_layer_time"}},
    {timed, {"cooling", "slow_down_for_layer_cooling"}},
    {timed, {"wipe_tower_no_sparse_layers", "wipe_tower_no_sparse_layers"}},
    {timed, {"retract_layer_change", "retract_when_changing_layer"}},
    {timed, {"filament_retract_layer_change", "filament_retract_when_changing_layer"}},

    {follows_layers, {"variable_layer_height"}},
    {follows_layers, {"support_material_interface_layers", "support_interface_top_layers"}},
    {follows_layers,
     {"support_material_bottom_interface_layers", "support_interface_bottom_layers"}},
    {follows_layers, {"interlocking_beam_layer_count", "interlocking_beam_layer_count"}},
    {follows_layers, {nullptr, "tree_support_adaptive_layer_height"}},
    {follows_layers, {nullptr, "other_layers_print_sequence"}},
    {follows_layers, {nullptr, "other_layers_print_sequence_nums"}},
    {follows_layers, {nullptr, "other_layers_sequence_choice"}},
    {follows_layers, {nullptr, "enable_extra_bridge_layer"}},
    {follows_layers, {nullptr, "retract_on_top_layer"}},
    {follows_layers, {nullptr, "elefant_foot_layers_density"}},
    {follows_layers, {nullptr, "filament_mixed_sublayer_ratios"}},
    {follows_layers, {nullptr, "fuzzy_skin_ripples_per_layer"}},
    {follows_layers, {nullptr, "fuzzy_skin_layers_between_ripple_offset"}},
    {follows_layers, {nullptr, "first_x_layer_fan_speed"}},
    {follows_layers, {nullptr, "first_x_layer_part_fan_speed"}},
    {follows_layers, {nullptr, "fan_speed_before_x_layers"}},
    {follows_layers, {nullptr, "fan_speed_after_x_layers"}},
    {follows_layers, {nullptr, "fan_p2_before_x_layers"}},
    {follows_layers, {nullptr, "fan_p2_speed_before_x_layers"}},
    {follows_layers, {nullptr, "fan_p2_after_x_layers"}},
};

}  // namespace

std::vector<LayerSetting> settings_treated(Treatment treatment, const ProjectSettings& settings) {
  std::vector<LayerSetting> found;
  for (const LayerSetting& row : table) {
    if (row.treatment == treatment && settings.name_of(row.key) != nullptr &&
        (settings.name_of(row.only_with) == nullptr || settings.is_on(row.only_with)))
      found.push_back(row);
  }
  return found;
}

std::vector<std::string> unknown_layer_settings(const ProjectSettings& settings) {
  std::vector<std::string> names = settings.names();
  std::erase_if(names, [&](const std::string& name) {
    const auto has = [&](const char* words) { return name.find(words) != std::string::npos; };
    // Forks keep settings of the other layout, too.
    const auto is_it = [&](const LayerSetting& row) {
      return (row.key.prusa != nullptr && name == row.key.prusa) ||
             (row.key.bambu != nullptr && name == row.key.bambu);
    };
    return !has("layer") || has("first_layer") || has("initial_layer") || has("layer_time") ||
           std::ranges::any_of(table, is_it) || !settings.is_on({name.c_str(), name.c_str()});
  });
  return names;
}

}  // namespace slicegraph
