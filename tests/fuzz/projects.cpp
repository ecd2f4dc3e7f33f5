#include "fuzz/projects.hpp"

#include <fmt/format.h>

#include "estimate/project_time.hpp"
#include "fdm/gcode/machine_codes.hpp"
#include "fuzz/checks.hpp"
#include "model/place.hpp"
#include "project/rules/decision.hpp"
#include "project/rules/meet_requirements.hpp"
#include "project/rules/obstacles.hpp"
#include "project/rules/own_gcode.hpp"
#include "project/rules/plates.hpp"
#include "project/write/write_project.hpp"
#include "solve/limits/make_limits.hpp"
#include "support/text.hpp"
#include "threemf/read_3mf.hpp"
#include "zip/zip_writer.hpp"

namespace slicegraph {
namespace {

/// Layers of 0.2 mm and 0.15 mm in turn.
Plan uneven_plan(const Limits& limits) {
  Plan plan{limits, {0}};
  while (plan.levels.back() < *limits.top)
    plan.levels.push_back(plan.levels.back() + (plan.layer_count() % 2 == 0 ? 20 : 15));
  return plan;
}

void improve(const Plate& plate) {
  const Project& project = *plate.project;
  std::vector<std::string> warnings;
  std::ignore = obstacle_in(project, plate.group, {});
  const Plan present = present_plan(plate.group);
  require(present.thickness_range().first > 0, "the present layers do not ascend");
  const Mesh mesh = place(solid_of(plate.group.items(), project.layout(), plate.group.rules.stretch,
                                   project.path, warnings),
                          {});
  // A large part is rightly slow.
  if (length(mesh.bounds().size()) > 300 || mesh.bounds().max.z > 10) return;
  Limits limits = make_limits({.top_rule = TopRule::cover});
  limits = limits.for_top(limits.level(mesh.bounds().max.z));
  const Plan plan = uneven_plan(limits);
  if (plan.layer_count() == 0) return;

  unless_refused([&] {
    std::ignore =
        with_requirements(limits, requirements_of(project, plate.group, mesh, limits), warnings);
  });
  unless_refused([&] {
    for (const auto& entry : printer_for_own_gcode(project, plate.group, {}, warnings).texts)
      unless_refused([&] { check_code(entry.second); });
  });
  if (plate.settings.has_own_estimate) {
    for (const double seconds :
         project_time(plate.project, plate.group, mesh, limits, {})->seconds(plan.levels))
      require(std::isfinite(seconds) && seconds >= 0, "a time is out of range");
  }
  const PlannedGroup planned{plate.group, &plan};
  ProjectEdit edit = edit_for(project, {planned}, {true, true});
  add_stops(project, planned, {.pauses = {0.35}}, edit);
}

/// Two painted pyramids of 2 mm, the second on its tip. The target for 3MF varies the meshes.
std::string model_with(std::string_view rest) {
  std::string objects;
  for (const int id : {1, 2}) {
    objects += fmt::format(
        R"(<object id="{0}"><mesh><vertices><vertex x="0" y="0" z="{1}"/><vertex x="{2}" y="{3}" z="{1}"/><vertex x="{3}" y="{2}" z="{1}"/><vertex x="1" y="1" z="{4}"/></vertices><triangles>)"
        R"(<triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3" paint_color="000C43"/><triangle v1="1" v2="2" v3="3" slic3rpe:custom_supports="4"/><triangle v1="2" v2="0" v3="3"/></triangles></mesh></object>)",
        id, id == 1 ? 0 : 2, id == 1 ? 6 : 0, id == 1 ? 0 : 6, id == 1 ? 2 : 0);
  }
  return fmt::format("<model><resources>{}{}</model>", objects, rest);
}

/// The input is the end of the model, and then these members, with form feeds between them.
FuzzTarget for_members(const std::vector<std::string>& members, const std::string& seed) {
  const auto read = [=](const std::string& bytes) {
    const std::filesystem::path path = scratch().path("project.3mf");
    const auto parts = split(bytes, "\f");
    std::filesystem::remove(path);
    ZipWriter zip(path);
    zip.add("3D/3dmodel.model", model_with(parts.front()));
    for (std::size_t i = 1; i < std::min(parts.size(), members.size() + 1); ++i)
      zip.add("Metadata/" + members[i - 1], parts[i]);
    zip.finish();
    std::vector<std::string> warnings;
    unless_refused([&] {
      for (const Plate& plate : plates_to_plan({{path}}, warnings)) {
        if (plate.project) unless_refused([&] { improve(plate); });
      }
    });
  };
  return {read, {seed}};
}

}  // namespace

FuzzTarget prusa_project_target() {
  return for_members(
      {"Slic3r_PE.config", "Slic3r_PE_model.config", "Prusa_Slicer_layer_config_ranges.xml",
       "Slic3r_PE_layer_heights_profile.txt", "Prusa_Slicer_custom_gcode_per_print_z.xml"},
      R"(</resources><build><item objectid="1" transform="1 0 0 0 1 0 0 0 1 20 20 0"/><item objectid="2"/></build>)"
      "\f"
      R"(; title
; layer_height = 0.2
; first_layer_height = 0.2
; min_layer_height = 0.07
; max_layer_height = 0.3
; nozzle_diameter = 0.4,0.4
; bed_shape = 0x0,250x0,250x210,0x210
; perimeters = 2
; fill_density = 15%
; top_solid_layers = 4
; bottom_solid_min_thickness = 0.5
; extrusion_width = 0.45
; perimeter_speed = 45
; external_perimeter_speed = 50%
; default_acceleration = 1000
; slowdown_below_layer_time = 3
; support_material = 1
; support_material_contact_distance = 0.2
; raft_layers = 0
; wipe_tower = 0
; layer_gcode = {if layer_z > 1.1 and layer_num != 2}G4{endif}
; start_gcode = M109 S[temperature]\n{if !(layer_z >= 2 or "a" =~ /.*(a|b).*/)}G1 X{max(1, first_layer_print_min[1] / 2) % 3}{else}{true ? 1 : -2}{endif}
)"
      "\f"
      R"(<config><object id="1"><volume firstid="0" lastid="3"><metadata key="extruder" value="2"/></volume></object><object id="2"><metadata key="perimeters" value="3"/><volume firstid="0" lastid="3"/></object></config>)"
      "\f"
      R"(<objects><object id="1"><range min_z="0.6" max_z="1"><option opt_key="layer_height">0.1</option><option opt_key="extruder">1</option></range></object></objects>)"
      "\fobject_id=2|0;0.2;1;0.15;2;0.25\n\f"
      R"(<custom_gcodes_per_print_z><code print_z="1" type="0"/></custom_gcodes_per_print_z>)");
}

FuzzTarget bambu_project_target() {
  return for_members(
      {"project_settings.config", "model_settings.config", "layer_config_ranges.xml",
       "layer_heights_profile.txt", "custom_gcode_per_layer.xml"},
      R"(<object id="3"><components><component objectid="1"/><component objectid="2" transform="1 0 0 0 1 0 0 0 1 9 0 0.5"/></components></object>)"
      R"(</resources><build><item objectid="3"/><item objectid="2" transform="1 0 0 0 1 0 0 0 1 300 20 0"/></build>)"
      "\f"
      R"({"layer_height":0.2,"initial_layer_print_height":0.2,"min_layer_height":[0.08],"max_layer_height":[0.28],)"
      R"("nozzle_diameter":[0.4],"printable_area":["0x0","250x0","250x210"],"wall_loops":2,"sparse_infill_density":"15%",)"
      R"("top_shell_layers":4,"bottom_shell_thickness":0.5,"line_width":0.42,"outer_wall_speed":[200,150],)"
      R"("print_extruder_id":[1,2],"filament_map":[1,2],"filament_max_volumetric_speed":[12],"default_acceleration":5000,)"
      R"("enable_support":1,"support_top_z_distance":0.2,"enable_prime_tower":1,"flush_volumes_matrix":[0,90,90,0],)"
      R"("filament_shrinkage_compensation_z":["100%"],"precise_z_height":0,"raft_layers":0,"layer_change_gcode":"{if layer_num == 1}"})"
      "\f"
      R"(<config><object id="3"><metadata key="extruder" value="2"/><part/><part subtype="modifier_part"><metadata key="wall_loops" value="4"/></part></object><object id="2"><part/></object>)"
      R"(<plate><model_instance><metadata key="object_id" value="3"/></model_instance></plate><plate><metadata key="print_sequence" value="by object"/><model_instance><metadata key="object_id" value="2"/></model_instance></plate></config>)"
      "\f"
      R"(<objects><object id="1"><range min_z="0.6" max_z="1"><option opt_key="layer_height">0.1</option></range></object></objects>)"
      "\fobject_id=2|0;0.2;1;0.15;2;0.25\n\f"
      R"(<custom_gcodes_per_layer><plate><plate_info id="1"/><layer top_z="1" type="1"/></plate></custom_gcodes_per_layer>)");
}

}  // namespace slicegraph
