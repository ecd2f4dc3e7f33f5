#pragma once
#include "threemf/slicer_project.hpp"

// Where the two families of slicers differ in a plain value. The names of their settings stand side
// by side in each SettingKey.
namespace slicegraph {

struct SlicerFamily {
  const char* name;  ///< For a project that does not name its slicer.

  // In the project's package.
  const char* profile_member;
  const char* ranges_member;
  const char* part_element;
  const char* stop_element;
  const char* stop_height_attribute;

  // What the slicer assumes where a project is silent.
  int walls;
  bool has_thick_bridges;
  double small_loop_radius;  ///< In mm.
  bool lays_narrow_solid_as_loops;

  const char* organic_supports;  ///< For people.
  /// The nearest style of supports that takes uneven layers: its value, and its name for people.
  const char* uneven_style;
  const char* uneven_style_name;
};

/// PrusaSlicer and SuperSlicer.
inline constexpr SlicerFamily prusa_family{
    .name = "PrusaSlicer",
    .profile_member = "Metadata/Slic3r_PE_layer_heights_profile.txt",
    .ranges_member = "Metadata/Prusa_Slicer_layer_config_ranges.xml",
    .part_element = "volume",
    .stop_element = "code",
    .stop_height_attribute = "print_z",
    .walls = 3,
    .has_thick_bridges = true,
    .small_loop_radius = 6.5,
    .lays_narrow_solid_as_loops = false,
    .organic_supports = "the organic style of supports",
    .uneven_style = "snug",
    .uneven_style_name = "Snug"};

/// Bambu Studio, OrcaSlicer and their forks.
inline constexpr SlicerFamily bambu_family{.name = "Bambu Studio or OrcaSlicer",
                                           .profile_member = "Metadata/layer_heights_profile.txt",
                                           .ranges_member = "Metadata/layer_config_ranges.xml",
                                           .part_element = "part",
                                           .stop_element = "layer",
                                           .stop_height_attribute = "top_z",
                                           .walls = 2,
                                           .has_thick_bridges = false,
                                           .small_loop_radius = 0,
                                           .lays_narrow_solid_as_loops = true,
                                           .organic_supports = "organic or default tree supports",
                                           .uneven_style = "tree_hybrid",
                                           .uneven_style_name = "Tree Hybrid"};

[[nodiscard]] constexpr const SlicerFamily& slicer_family(Layout layout) {
  return layout == Layout::bambu ? bambu_family : prusa_family;
}

}  // namespace slicegraph
