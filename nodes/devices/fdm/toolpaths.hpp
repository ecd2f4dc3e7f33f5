#pragma once
#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "data/plan.hpp"
#include "data/region.hpp"

namespace slicegraph {

/// A line of filament.
struct Toolpath {
  enum class Role {
    outer_perimeter,
    perimeter,
    overhang,
    gap_fill,
    sparse_infill,
    solid_infill,
    top_infill,
    bridge,
    skirt,
    support,
    support_interface,
  };
  /// As G-code viewers know them.
  static constexpr std::array<std::string_view, 11> role_names{
      "External perimeter", "Perimeter",        "Overhang perimeter",        "Gap fill",
      "Internal infill",    "Solid infill",     "Top solid infill",          "Bridge infill",
      "Skirt/Brim",         "Support material", "Support material interface"};

  /// The line runs to this point, this wide. With no width the nozzle only moves there.
  struct Point {
    Vec2 at;
    double width = 0;
    /// How far the nozzle is above the top of its layer, or below it. It is 0 unless the path
    /// follows the surface. The line's underside stays level, so it is this much thicker here.
    double rise = 0;
  };

  Role role = Role::perimeter;
  /// Its layer's; more if it is laid once for several layers, or spans air.
  double thickness = 0;
  std::vector<Point> points;  ///< The first has no width.
  bool is_reached_over_air = false;
  /// Of the move to each point in mm/s, within the limits on flow and cooling. Without any, or with
  /// 0, it is left to the role.
  std::vector<double> speeds;
};

/// What a filament printer lays, in the machine's coordinates.
struct Toolpaths {
  static constexpr std::string_view type_name = "Toolpaths";

  Plan plan;
  Rect bed;
  /// Each in the order of printing. Between two paths, the nozzle must clear all that has risen.
  std::vector<std::vector<Toolpath>> layers;
  /// With a core: the first layer of each slab, and then the count of layers. Otherwise empty.
  std::vector<int> slabs;
  /// The placed part stands on the bed after a quarter turn to the left, if any, and this shift.
  bool is_turned = false;
  Vec2 shift;
  double flow = 1;  ///< A line takes its length times its width and its thickness times this.
  /// The seconds to wait after each layer, where even slow lines leave it too hot. It may be empty.
  std::vector<double> waits;

  static void check_on_wire(const Toolpaths& value);
  static std::optional<std::string> to_cache(const Toolpaths& value, std::size_t most);
  static Toolpaths from_cache(std::string_view bytes);
};

}  // namespace slicegraph
