#pragma once
#include "fdm/nozzle.hpp"
#include "fdm/path_settings.hpp"
#include "machine/filament_printer.hpp"
#include "machine/printer.hpp"
#include "table_params.hpp"

// What the time of a filament print depends on.
namespace slicegraph {

struct LineParams {
  Node* node;
  Param<double> line_width{node, "line_width", "The width of an extruded line.",
                           a_length(positive, "0.45")};
  Param<int> perimeters{node, "perimeters", "The number of lines around each outline.",
                        a_number(non_negative, "2")};
  Param<double> infill{node, "infill", "The share of the inside that is filled.",
                       a_number(a_share, "0.2")};
  Param<double> top_shell{node, "top_shell", "Solid thickness under a top face.",
                          a_length(non_negative, "0.8")};
  Param<double> bottom_shell{node, "bottom_shell", "Solid thickness over a bottom face.",
                             a_length(non_negative, "0.6")};
  Param<bool> combine_infill{node,
                             "combine_infill",
                             "Lay sparse infill once for several thin layers.",
                             {.fallback = "true"}};
  Param<std::optional<double>> max_infill_layer{
      node, "max_infill_layer",
      "The thickest combined infill; by default three quarters of the nozzle.", a_length(positive)};
  Param<int> skirt{node, "skirt", "Loops around the first layer, which prime the nozzle.",
                   a_number({.least = 0, .most = 100}, "2")};
  Param<double> skirt_distance{node, "skirt_distance",
                               "The distance between the skirt and the part.",
                               a_length(up_to_a_metre, "3")};
  Param<double> brim{node, "brim", "The width of a brim, instead of the skirt.",
                     a_length({.least = 0, .most = 100}, "0")};

  [[nodiscard]] PathSettings settings(double nozzle) const {
    return {.nozzle = nozzle,
            .line_width = *line_width,
            .perimeters = *perimeters,
            .infill = *infill,
            .top_shell = *top_shell,
            .bottom_shell = *bottom_shell,
            .thickest_infill =
                *combine_infill ? (*max_infill_layer).value_or(thickest_infill_for(nozzle)) : 0,
            .skirt = *skirt,
            .skirt_distance = *skirt_distance,
            .brim = *brim};
  }
};

struct SupportParams {
  Node* node;
  std::string usual;
  Param<std::string> supports{
      node,
      "supports",
      "Supports for islands and ledges that would fail, for all beyond max_overhang, or none.",
      {.fallback = usual, .choices = {"auto", "everywhere", "off"}}};
  Param<double> max_overhang{node, "max_overhang",
                             "What leans out more is an overhang; degrees from the vertical.",
                             a_number({.least = 0, .most = 89}, "60")};
  Param<double> max_bridge{node, "max_bridge", "The longest span that needs no supports.",
                           a_length(up_to_a_metre, "40")};
  Param<std::optional<double>> gap{node, "support_gap",
                                   "The gap above and below supports; by default half the nozzle.",
                                   a_length(non_negative)};
  Param<std::optional<double>> side_gap{node, "support_side_gap",
                                        "The gap beside supports; by default the nozzle.",
                                        a_length(non_negative)};
  Param<double> density{node, "support_density", "The share of the supports' body that is filled.",
                        a_number(a_share, "0.15")};
  Param<bool> on_part{node,
                      "support_on_part",
                      "Whether supports may stand on the part, or only on the bed.",
                      {.fallback = "true"}};
  Param<std::vector<double>> areas{node, "support_areas",
                                   "Rectangles x0,y0,x1,y1 from the part's front left corner, "
                                   "outside which nothing gets supports.",
                                   a_length({-1e5, 1e5})};

  void describe(Printer& printer) const {
    using Where = SupportSettings::Where;
    const double nozzle = printer.paths.nozzle;
    SupportSettings settings{*supports == "auto"  ? Where::needed
                             : *supports == "off" ? Where::off
                                                  : Where::everywhere,
                             (*gap).value_or(nozzle / 2),
                             (*side_gap).value_or(nozzle),
                             *density,
                             *max_bridge,
                             *on_part};
    const std::vector<double> sides = *areas;
    if (sides.size() % 4 != 0)
      throw Rejection("support_areas", "support_areas takes four lengths for each rectangle");
    for (std::size_t i = 0; i < sides.size(); i += 4) {
      settings.areas.emplace_back().include(Vec2{sides[i], sides[i + 1]});
      settings.areas.back().include(Vec2{sides[i + 2], sides[i + 3]});
    }
    if (settings.are_on())
      Adapter::blame(supports,
                     [&] { require_supports_suit(settings, nozzle, printer.paths.line_width); });
    for (PathSettings* paths : {&printer.paths, &printer.plain_paths}) {
      paths->max_overhang = *max_overhang;
      if (settings.are_on()) paths->supports = settings;
    }
  }
};

/// In mm/s. Beyond these, G-code would have no number for the rate or the time.
inline constexpr Range head_speeds{.least = 0.01, .most = 10'000};

struct PaceParams {
  Node* node;
  Param<double> perimeter_speed{node, "perimeter_speed", "The speed of inner perimeters, in mm/s.",
                                a_number(positive, "45")};
  Param<double> infill_speed{node, "infill_speed", "The speed of infill, in mm/s.",
                             a_number(positive, "80")};
  Param<double> max_flow{node, "max_flow", "The most that the hot end melts, in mm³/s.",
                         a_number(positive, "12")};
  Param<double> min_layer_time{
      node, "min_layer_time",
      "The least time for a layer. Small ones are slowed, so that they cool.",
      a_duration(non_negative, "5s")};
  Param<double> flow{node, "flow", "A factor on all extrusion.",
                     a_number({.least = 0.5, .most = 2}, "1")};
  Param<double> outer_speed{node, "outer_speed",
                            "The speed of outer perimeters and gap fill, in mm/s.",
                            a_number(head_speeds, "30")};
  Param<double> bridge_speed{node, "bridge_speed", "The speed of bridges, in mm/s.",
                             a_number(head_speeds, "25")};
  Param<double> first_layer_speed{node, "first_layer_speed",
                                  "The speed of the first layer, in mm/s.",
                                  a_number(head_speeds, "20")};
  Param<double> travel_speed{node, "travel_speed", "The speed of moves that lay nothing, in mm/s.",
                             a_number(head_speeds, "150")};
  Param<double> z_speed{node, "z_speed", "The speed of the Z axis, in mm/s.",
                        a_number(head_speeds, "10")};
  Param<double> min_speed{node, "min_speed", "No layer is slowed below this to cool, in mm/s.",
                          a_number(head_speeds, "10")};
  Param<double> acceleration{node, "acceleration", "The acceleration of the print head, in mm/s².",
                             a_number({.least = 1, .most = 1e6}, "2500")};
  Param<double> corner_speed{node, "corner_speed",
                             "The speed through a right-angled corner, in mm/s.",
                             a_number({.least = 0, .most = head_speeds.most}, "8")};
  Param<double> retraction{node, "retraction",
                           "The length of filament that is drawn back for a travel.",
                           a_length(up_to_a_metre, "0.8")};
  Param<double> retract_speed{node, "retract_speed",
                              "The speed at which filament is drawn back, in mm/s.",
                              a_number(head_speeds, "35")};
  Param<double> z_hop{node, "z_hop", "How far the nozzle lifts for a travel with a retraction.",
                      a_length(up_to_a_metre, "0")};

  void check_for_gcode() const {
    for (const Param<double>* rate : {&perimeter_speed, &infill_speed, &max_flow}) {
      if (**rate < head_speeds.least)
        throw Rejection(rate->info.name,
                        fmt::format("{} must be at least {}", rate->info.name, head_speeds.least));
    }
    at_most_a_day(min_layer_time);
  }

  /// A printer that moves so, and is as usual in all else.
  [[nodiscard]] FilamentPrinter printer() const {
    return {
        .flow = *flow,
        .max_flow = *max_flow,
        .acceleration = *acceleration,
        .retraction = *retraction,
        .z_hop = *z_hop,
        .min_layer_time = *min_layer_time,
        .speeds = {*outer_speed, *perimeter_speed, *infill_speed, *bridge_speed, *first_layer_speed,
                   *travel_speed, *z_speed, *retract_speed, *min_speed, *corner_speed}};
  }
};

/// What the time of another slicer's G-code depends on. Ours heeds only solid_speed.
struct HabitParams {
  Node* node;
  Param<std::optional<double>> layer_change_time{
      node, "layer_change_time",
      "The time for all travel and retraction in a layer, in place of an estimate from its "
      "outlines.",
      a_duration(non_negative)};
  Param<std::optional<double>> solid_speed{
      node, "solid_speed", "The speed of solid infill, in mm/s, if it is not infill_speed.",
      a_number(positive)};
  Param<int> top_shell_layers{
      node, "top_shell_layers",
      "For another slicer's time: its fewest solid layers under a top face.",
      a_number({.least = 0, .most = 1000}, "0")};
  Param<int> bottom_shell_layers{
      node, "bottom_shell_layers",
      "For another slicer's time: its fewest solid layers over a bottom face.",
      a_number({.least = 0, .most = 1000}, "0")};
  Param<bool> waits_to_cool{
      node,
      "waits_to_cool",
      "For another slicer's time: whether it waits where even min_speed leaves a layer too short.",
      {.fallback = "true"}};

  SlicerHabits operator*() const {
    return {*layer_change_time, *solid_speed, *top_shell_layers, *bottom_shell_layers,
            *waits_to_cool};
  }
};

}  // namespace slicegraph
