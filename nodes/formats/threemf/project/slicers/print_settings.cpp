#include "project/slicers/print_settings.hpp"

#include <algorithm>
#include <numbers>

#include "project/slicers/layer_settings.hpp"
#include "project/slicers/print_pace.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

Supports::Kind kind_of_supports(const ProjectSettings& settings) {
  using enum Supports::Kind;
  // A raft is made by the same code as supports, and is refused with the same styles.
  if (!settings.is_on({"support_material", "enable_support"}) &&
      !settings.is_on({"support_material_enforce_layers", "enforce_support_layers"}) &&
      !settings.is_on({"raft_layers", "raft_layers"}))
    return none;
  const std::string style =
      settings.text({"support_material_style", "support_style"}).value_or("default");
  if (settings.layout() != Layout::bambu) return style == "organic" ? organic : normal;
  const std::string type = settings.text({nullptr, "support_type"}).value_or("normal");
  if (type.starts_with("normal")) return normal;
  return style == "default" || style.ends_with("organic") ? organic : tree;
}

Supports supports_of(const ProjectSettings& settings, double line_width) {
  Supports supports{.kind = kind_of_supports(settings)};
  if (supports.kind == Supports::Kind::none) return supports;
  const bool is_bambu = settings.layout() == Layout::bambu;
  supports.are_automatic =
      is_bambu ? !settings.text({nullptr, "support_type"}).value_or("").ends_with("(manual)")
               : settings.number({"support_material_auto"}) != 0;
  supports.stand_on_part =
      !settings.is_on({"support_material_buildplate_only", "support_on_build_plate_only"});
  if (const auto angle =
          settings.positive({"support_material_threshold", "support_threshold_angle"}))
    supports.least_run = 1 / std::tan(std::min(*angle + 1, 89.0) * std::numbers::pi / 180);
  supports.gap = settings.number({"support_material_contact_distance", "support_top_z_distance"})
                     .value_or(0.2);
  supports.share_layers =
      is_bambu ? supports.kind != Supports::Kind::normal ||
                     settings.number({nullptr, "independent_support_layer_height"}) == 0
               : supports.gap == 0 && settings.is_on({"support_material_synchronize_layers"});
  const double spacing =
      settings.number({"support_material_spacing", "support_base_pattern_spacing"}).value_or(2.5);
  supports.density = line_width / (line_width + spacing);
  supports.body_filament =
      settings.count({"support_material_extruder", "support_filament"}).value_or(0);
  supports.interface_filament =
      settings.count({"support_material_interface_extruder", "support_interface_filament"})
          .value_or(0);
  // A raft alone holds nothing up.
  if (!settings.is_on({"support_material", "enable_support"})) supports.least_run = Rect::far;
  return supports;
}

Finish finish_of(const ProjectSettings& settings, int filament, const PrintSettings& print) {
  const double flow =
      settings.positive({"extrusion_multiplier", "filament_flow_ratio", Per::filament}, filament)
          .value_or(1);
  const auto growth =
      parse_number(settings.text({"xy_size_compensation", "xy_contour_compensation"}).value_or(""));
  const double fuzz =
      settings.is_on({"fuzzy_skin", "fuzzy_skin"})
          ? settings.number({"fuzzy_skin_thickness", "fuzzy_skin_thickness"}).value_or(0) / 2
          : 0;
  const double strand =
      settings.positive({"nozzle_diameter", "nozzle_diameter", Per::nozzle}, filament)
          .value_or(0.4) *
      std::sqrt(settings.number({"bridge_flow_ratio", "bridge_flow"}).value_or(1));
  const double layer = settings.positive({"layer_height", "layer_height"}).value_or(0.2);
  return {
      .wall_inset = (1 - flow) * print.pace.outer.width / 2 - growth.value_or(0) + fuzz,
      .elephant_foot =
          settings.number({"elefant_foot_compensation", "elefant_foot_compensation"}).value_or(0),
      .bridge_sag = print.has_thin_bridges ? 0 : std::max(0.0, strand - layer)};
}

}  // namespace

Shell shell_of(const ProjectSettings& settings, const ShellKeys& keys) {
  constexpr int usual_layers = 3;
  return {settings.count(keys.layers).value_or(usual_layers),
          settings.number(keys.thickness).value_or(0)};
}

PrintSettings print_settings(const ProjectSettings& settings, int filament) {
  const SlicerFamily& family = slicer_family(settings.layout());
  PrintSettings print{
      .top = shell_of(settings, top_shell_keys),
      .bottom = shell_of(settings, bottom_shell_keys),
      .walls = settings.count({"perimeters", "wall_loops"}).value_or(family.walls),
      .infill = std::min(
          1.0, settings.number({"fill_density", "sparse_infill_density"}, 1, 1).value_or(0.2)),
      .has_thin_bridges = settings.number({"thick_bridges", "thick_bridges"})
                              .value_or(family.has_thick_bridges ? 1 : 0) == 0,
      .has_thin_inner_bridges = settings.number({nullptr, "thick_internal_bridges"}) == 0,
      .prints_by_object = settings.is_on({"complete_objects"}) ||
                          settings.text({nullptr, "print_sequence"}) == "by object",
      .ends_at_top = settings.is_on({nullptr, "precise_z_height"}),
      .pace = pace_of(settings, filament)};
  print.top_paint_layers =
      settings.count({nullptr, "top_color_penetration_layers"}).value_or(print.top.layers);
  print.bottom_paint_layers =
      settings.count({nullptr, "bottom_color_penetration_layers"}).value_or(print.bottom.layers);
  for (const LayerSetting& row : settings_treated(Treatment::first_layers, settings))
    print.first_layers =
        std::max(print.first_layers, settings.count(row.key, filament).value_or(0));
  print.supports = supports_of(settings, print.pace.support.width);
  print.finish = finish_of(settings, filament, print);
  return print;
}

}  // namespace slicegraph
