#pragma once
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "data/region.hpp"

namespace slicegraph {

/// Gaps are in mm, between the plastic of the supports and that of the part.
struct SupportSettings {
  enum class Where { off, needed, everywhere };
  Where where = Where::off;
  double gap = 0.2;  ///< Above them and below them.
  double side_gap = 0.4;
  double density = 0.15;
  double max_bridge = 40;
  bool stand_on_part = true;
  /// If there are any, only what lies over them gets supports. They count from the part's least X
  /// and Y.
  std::vector<Rect> areas;

  [[nodiscard]] bool are_on() const { return where != Where::off; }
};

/// Lengths are in mm. A line's cross-section is taken as its width times its thickness.
struct PathSettings {
  double nozzle = 0.4;
  double line_width = 0.45;
  int perimeters = 2;
  double infill = 0.2;
  double top_shell = 0.8;
  double bottom_shell = 0.6;
  double thickest_infill = 0.3;  ///< Sparse infill is combined over layers up to this.
  int skirt = 2;                 ///< Loops.
  double skirt_distance = 3;
  double brim = 0;
  double max_overhang = 60;  ///< Degrees from the vertical.
  double core_layer = 0;     ///< The thickest slab; 0 for none.
  bool follows_surface = false;
  double nozzle_tip = 1;  ///< The diameter of the nozzle's flat end.
  SupportSettings supports;
};

/// Where another slicer does things in its own way. The defaults are ours.
struct SlicerHabits {
  std::optional<double> travel_time;  ///< For all travel and retraction of a layer.
  std::optional<double> solid_speed;  ///< If it is not that of sparse infill.
  int top_shell_layers = 0;           ///< A shell has at least this many, however thin it may be.
  int bottom_shell_layers = 0;
  bool waits_to_cool = true;  ///< Whether it waits where even a crawl leaves a layer too short.
};

/// How a filament printer is driven. Lengths are in mm, speeds in mm/s, temperatures in °C.
struct FilamentPrinter {
  enum class Firmware { marlin, klipper };

  struct Speeds {
    double outer_perimeter = 30;
    double perimeter = 45;
    double infill = 80;
    double bridge = 25;
    double first_layer = 20;
    double travel = 150;
    double z = 10;
    double retract = 35;
    double slowest = 10;          ///< That a layer is slowed to, to let it cool.
    double corner = 8;            ///< Through a right angle.
    std::optional<double> solid;  ///< If it is not that of sparse infill.
  };
  struct Temperatures {
    int nozzle = 205;
    int first_nozzle = 210;
    int bed = 60;
    int first_bed = 60;
  };
  /// Each is empty for the firmware's usual one.
  struct Codes {
    std::string start;
    std::string end;
    std::string pause;
    std::string colour_change;
    /// Further names that they may use: the settings of a slicer's project.
    std::map<std::string, std::string> variables;
  };

  Firmware firmware = Firmware::marlin;
  double height = 0;  ///< Of the build volume.
  double filament_diameter = 1.75;
  double filament_density = 1.24;  ///< g/cm³.
  double nozzle = 0.4;
  double flow = 1;       ///< A factor on all extrusion.
  double max_flow = 12;  ///< mm³/s.
  double acceleration = 2500;
  double retraction = 0.8;
  double z_hop = 0;
  double min_layer_time = 5;
  double fan = 1;
  double bridge_fan = 1;
  Speeds speeds;
  Temperatures temperatures;
  Codes codes;
  std::vector<double> pauses;
  std::vector<double> colour_changes;
  double time_factor = 1;  ///< Its real times over those of its moves.
};

}  // namespace slicegraph
