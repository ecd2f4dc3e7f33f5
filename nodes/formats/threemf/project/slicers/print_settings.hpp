#pragma once
#include "geometry/interpolate.hpp"
#include "project/slicers/slicer_family.hpp"
#include "threemf/project_settings.hpp"

// How a slicer prints an object, whichever it is. Lengths are in mm, and times in seconds.
namespace slicegraph {

/// The solid under a top or over a floor: the more of so many layers and that thickness.
struct Shell {
  int layers = 0;  ///< With 0 there is none.
  double thickness = 0;
};

struct ShellKeys {
  SettingKey layers;
  SettingKey thickness;
  const char* name;
};
inline constexpr ShellKeys top_shell_keys{{"top_solid_layers", "top_shell_layers"},
                                          {"top_solid_min_thickness", "top_shell_thickness"},
                                          "top"};
inline constexpr ShellKeys bottom_shell_keys{
    {"bottom_solid_layers", "bottom_shell_layers"},
    {"bottom_solid_min_thickness", "bottom_shell_thickness"},
    "bottom"};
[[nodiscard]] Shell shell_of(const ProjectSettings& settings, const ShellKeys& keys);

struct Supports {
  enum class Kind { none, normal, tree, organic };

  Kind kind = Kind::none;
  bool are_automatic = true;  ///< Or else only where they are painted.
  bool stand_on_part = true;
  /// Undersides that advance more than this for each mm of height get them. Without it, those where
  /// a layer steps out by half a line do.
  std::optional<double> least_run;
  double gap = 0;
  bool share_layers = false;  ///< Whether they have the object's layers, even without a tower.
  double density = 0;
  int body_filament = 0;  ///< 0 for whichever is loaded.
  int interface_filament = 0;
};

/// One kind of extruded line.
struct Line {
  double width = 0;
  double speed = 0;
  double acceleration = 0;
};

/// What bears only on the time.
struct PrintPace {
  Line outer, inner, sparse, solid, top, bridge, support, travel;
  double small_loop = 0;  ///< Loops up to this length are laid at `small_loop_speed`.
  double small_loop_speed = 0;
  Polyline overhang_speeds;  ///< Of the outer wall, by the share of its width that is over air.
  double first_layer_speed = 0;
  double ironing_time = 0;     ///< For a square millimetre of top.
  double max_flow = 0;         ///< mm³/s.
  double jerk = 0;             ///< The change of velocity, in mm/s, that takes no time.
  double retraction_time = 0;  ///< To draw back, lift, lower and feed again.
  double layer_change_time = 0;
  double filament_change_time = 0;  ///< With its purge.
  double least_layer_time = 0;
  double least_speed = 0;  ///< To which a layer is slowed for that.
  std::string pattern;     ///< Of sparse infill.
  /// Layers lay their sparse infill together, up to this thickness and this count.
  double thickest_infill = 0;
  int most_infill_layers = 1;
  bool lays_narrow_solid_as_loops = false;
};

/// Where the slicer's lines miss the surface, whatever the layers are.
struct Finish {
  double wall_inset = 0;  ///< By too little flow, by a size compensation, or by fuzzy skin.
  double elephant_foot = 0;
  double bridge_sag = 0;  ///< How far a round strand hangs below its layer.
};

struct PrintSettings {
  Shell top;
  Shell bottom;
  int walls = 0;
  double infill = 0;
  int top_paint_layers = 0;  ///< How deep the colour of a painted top reaches.
  int bottom_paint_layers = 0;
  /// Whether a bridge is a line of its layer's thickness, and not a round strand. The second is for
  /// the solid layer that spans sparse infill.
  bool has_thin_bridges = false;
  bool has_thin_inner_bridges = false;
  int first_layers = 0;  ///< The most that any setting counts from the bed.
  bool prints_by_object = false;
  bool ends_at_top = false;  ///< Whether the slicer fits its last five layers to the top.
  Supports supports;
  PrintPace pace;
  Finish finish;
};

/// For an object that is mostly of this filament. What is not stated is as the slicer has it.
/// @throws BadInput, naming a setting that cannot be read.
[[nodiscard]] PrintSettings print_settings(const ProjectSettings& settings, int filament);

}  // namespace slicegraph
