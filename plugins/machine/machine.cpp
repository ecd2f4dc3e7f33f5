#include <algorithm>

#include "common/metric_node.hpp"
#include "machine/build_time.hpp"
#include "machine/build_volume.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

/// @throws BadInput unless its keys are different lengths.
Polyline by_thickness(const Param<Table<double>>& param) {
  Polyline table;
  for (const auto& [key, value] : *param) {
    const auto thickness = parse_length(key);
    if (!thickness || *thickness <= 0 ||
        std::ranges::count(table, *thickness, &Polyline::value_type::first) > 0) {
      throw BadInput("the keys of {} must be different thicknesses, unlike {}", param.info.name,
                     in_quotes(key));
    }
    table.emplace_back(*thickness, value);
  }
  std::ranges::sort(table);
  return table;
}

struct Fit : Adapter {
  static constexpr About about{"machine.fit",
                               "Stops the run if the part does not fit the machine."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Param<std::vector<double>> build_volume{
      this, "build_volume", "The machine's width, depth and, if it is limited, height.",
      a_length(positive)};
  Output<Mesh> checked{this, "mesh", "The same part."};

  void check() override {
    if (const std::size_t sides = (*build_volume).size(); sides == 1 || sides > 3) {
      reject(build_volume, fmt::format("build_volume takes two or three lengths, not {}", sides));
    }
  }
  void run() override {
    require_fit(*mesh, *build_volume);
    checked = mesh.shared();
  }
};
SLICEGRAPH_NODE(Fit);

struct TimeNode : MetricNode {
  [[nodiscard]] SectionProfile sections() const {
    return section_profile(*triangle_surface(*mesh), *limits, progress());
  }
};

struct FilamentTime : TimeNode {
  static constexpr About about{"machine.filament_time",
                               "The seconds that a filament printer takes for a slice."};

  Param<double> line_width{this, "line_width", "The width of an extruded line.",
                           a_length(positive, "0.45")};
  Param<int> perimeters{this, "perimeters", "Lines around each outline.",
                        a_number(non_negative, "2")};
  Param<double> infill{this, "infill", "The share of the inside that is filled.",
                       a_number(a_share, "0.2")};
  Param<double> top_shell{this, "top_shell", "Solid thickness under a top face.",
                          a_length(non_negative, "0.8")};
  Param<double> bottom_shell{this, "bottom_shell", "Solid thickness over a bottom face.",
                             a_length(non_negative, "0.6")};
  Param<double> perimeter_speed{this, "perimeter_speed", "In mm/s.", a_number(positive, "45")};
  Param<double> infill_speed{this, "infill_speed", "In mm/s.", a_number(positive, "80")};
  Param<double> max_flow{this, "max_flow", "The most that the hot end melts, in mm³/s.",
                         a_number(positive, "12")};
  Param<double> layer_change_time{this, "layer_change_time",
                                  "Travel and retraction, for each layer.",
                                  a_duration(non_negative, "2s")};
  Param<double> min_layer_time{this, "min_layer_time", "Small layers are slowed to this, to cool.",
                               a_duration(non_negative, "5s")};

  void run() override {
    cost = filament_time(
        sections(), {*line_width, *perimeters, *infill, *top_shell, *bottom_shell, *perimeter_speed,
                     *infill_speed, *max_flow, *layer_change_time, *min_layer_time});
    context->say(
        fmt::format("Times are for filament at {} and {} mm/s, with {} perimeters and {}% infill",
                    show(*perimeter_speed), show(*infill_speed), *perimeters, show(100 * *infill)));
  }
};
SLICEGRAPH_NODE(FilamentTime);

struct ResinTime : TimeNode {
  static constexpr About about{"machine.resin_time",
                               "The seconds that a resin printer takes for a slice."};

  Param<Table<double>> exposure{this,
                                "exposure",
                                "The exposure for each thickness; linear in between.",
                                {.type = ParamType::duration, .range = positive, .required = true}};
  Param<double> lift_time{this, "lift_time", "To peel and lift, for each layer.",
                          a_duration(non_negative, "3s")};
  Param<double> return_time{this, "return_time", "To return and settle, for each layer.",
                            a_duration(non_negative, "2s")};

  void check() override {
    blame(exposure, [&] { return by_thickness(exposure); });
  }
  void run() override {
    cost = resin_time(limits_for_part(), by_thickness(exposure), *lift_time + *return_time);
  }
};
SLICEGRAPH_NODE(ResinTime);

struct LaserTime : TimeNode {
  static constexpr About about{"machine.laser_time",
                               "The seconds that a laser cutter takes for a slice."};

  Param<Table<double>> cut_speed{this,
                                 "cut_speed",
                                 "The speed in mm/s for each thickness; linear in between.",
                                 {.range = positive, .required = true}};
  Param<double> sheet_time{this, "sheet_time", "To handle each cut layer.",
                           a_duration(non_negative, "30s")};

  void check() override {
    blame(cut_speed, [&] { return by_thickness(cut_speed); });
  }
  void run() override {
    cost = laser_time(sections(), *limits, by_thickness(cut_speed), *sheet_time);
  }
};
SLICEGRAPH_NODE(LaserTime);

}  // namespace
}  // namespace slicegraph
