#include "fdm/gcode/machine_codes.hpp"

#include "fdm/gcode/macros.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::string_view usual_start = R"(M140 S{first_bed_temperature}
M104 S{first_nozzle_temperature}
G28
M190 S{first_bed_temperature}
M109 S{first_nozzle_temperature})";

constexpr std::string_view usual_end = R"(M104 S0
M140 S0
M84)";

/// What a print's codes may ask about it.
struct PrintFacts {
  Rect first_layer{{}, {}};
  double height = 0;
  int layer_count = 0;
  int layer = 0;
  double layer_z = 0;
};

/// Under our names and the slicers'. They win over the project's own, as the user may have changed
/// them.
MacroVariables variables_for(const FilamentPrinter& printer, const PrintFacts& print) {
  MacroVariables all = printer.codes.variables;
  const auto put = [&](std::initializer_list<const char*> names, double value) {
    for (const char* name : names) all[name] = decimals(value, 5);
  };
  const auto put_point = [&](const char* name, const Vec2& point) {
    all[name] = decimals(point.x, 3) + "," + decimals(point.y, 3);
  };
  const FilamentPrinter::Temperatures& heat = printer.temperatures;
  put({"nozzle_temperature", "temperature"}, heat.nozzle);
  put({"first_nozzle_temperature", "first_layer_temperature", "nozzle_temperature_initial_layer"},
      heat.first_nozzle);
  put({"bed_temperature"}, heat.bed);
  put({"first_bed_temperature", "first_layer_bed_temperature", "bed_temperature_initial_layer",
       "bed_temperature_initial_layer_single"},
      heat.first_bed);
  put({"nozzle_diameter"}, printer.nozzle);
  put({"max_layer_z"}, print.height);
  put({"total_layer_count"}, print.layer_count);
  put({"layer_num"}, print.layer);
  put({"layer_z"}, print.layer_z);
  put_point("first_layer_print_min", print.first_layer.min);
  put_point("first_layer_print_max", print.first_layer.max);
  put_point("first_layer_print_size", print.first_layer.size());
  put_point("first_layer_center_no_wipe_tower",
            midpoint(print.first_layer.min, print.first_layer.max));
  return all;
}

Rect bounds_of_lines(const std::vector<Toolpath>& paths) {
  Rect box;
  for (const Toolpath& path : paths) {
    for (const Toolpath::Point& point : path.points) box.include(point.at);
  }
  return paths.empty() ? Rect{{}, {}} : box;
}

}  // namespace

std::string filled_code(CodeFor use, const FilamentPrinter& printer, const Toolpaths& toolpaths,
                        int layer) {
  struct Code {
    const char* name;
    std::string_view own;
    std::string_view usual;
  };
  // Stock Klipper has no M600, and stock Marlin has it only as a build option. Both print on after
  // a command that they do not know, so M0 follows it.
  const bool is_klipper = printer.firmware == FilamentPrinter::Firmware::klipper;
  const std::array<Code, 4> codes{
      {{"start_code", printer.codes.start, usual_start},
       {"end_code", printer.codes.end, usual_end},
       {"pause_code", printer.codes.pause, is_klipper ? "PAUSE" : "M0 Press to go on"},
       {"colour_change_code", printer.codes.colour_change,
        is_klipper ? "PAUSE" : "M600\nM0 Press once the filament is changed"}}};
  const Code& code = codes.at(static_cast<std::size_t>(use));
  const Plan& plan = toolpaths.plan;
  const bool is_stop = use == CodeFor::pause || use == CodeFor::colour_change;
  const PrintFacts print{bounds_of_lines(toolpaths.layers.front()),
                         is_stop ? plan.z(layer + 1) : plan.height(), plan.layer_count(), layer,
                         plan.z(layer + 1)};
  try {
    const std::string text =
        expand_macros(code.own.empty() ? code.usual : code.own, variables_for(printer, print));
    return std::string(trim(text)) + "\n";
  } catch (const BadInput& fault) {
    throw BadInput("in the {0}, {1}; give your own as {0}=... or in a machine's file", code.name,
                   fault.what());
  }
}

void check_code(std::string_view code) {
  std::ignore = expand_macros(code, variables_for({}, {{{1, 1}, {2, 2}}, 1, 1, 1, 1}));
}

}  // namespace slicegraph
