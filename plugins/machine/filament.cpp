#include "fdm/gcode/machine_codes.hpp"
#include "filament_node.hpp"

namespace slicegraph {
namespace {

ParamOptions a_temperature(std::string fallback) {
  return a_number({.least = 0, .most = 500}, std::move(fallback));
}

struct Filament : FilamentJobNode {
  static constexpr About about{"machine.filament",
                               "A filament printer with Marlin or Klipper, for our own G-code."};

  SupportParams supports{this, "auto"};
  Param<double> core_layer{this, "core_layer",
                           "The thickest slab in which inner perimeters and hidden fill are laid, "
                           "under a skin of thin layers; 0 for none.",
                           a_length(non_negative, "0")};
  Param<std::optional<double>> nozzle_tip{this, "nozzle_tip",
                                          "The diameter of the nozzle's flat end, which must clear "
                                          "the lines beside it; by default 2.5 times its bore.",
                                          a_length({.least = 0.05, .most = 10})};
  Param<std::string> firmware{this, "firmware", "The printer's firmware.",
                              one_of({"marlin", "klipper"})};
  Param<double> filament_diameter{this, "filament_diameter", "The diameter of the filament.",
                                  a_length({.least = 0.1, .most = 100}, "1.75")};
  Param<double> filament_density{
      this, "filament_density",
      "The density of the filament, in g/cm³, for the weight that hosts show.",
      a_number({.least = 0.1, .most = 25}, "1.24")};
  Param<int> nozzle_temperature{this, "nozzle_temperature", "The temperature of the nozzle, in °C.",
                                a_temperature("205")};
  Param<std::optional<int>> first_nozzle_temperature{
      this, "first_nozzle_temperature",
      "The nozzle's temperature for the first layer; by default 5 °C more than later.",
      a_temperature("")};
  Param<int> bed_temperature{this, "bed_temperature", "The temperature of the bed, in °C.",
                             a_temperature("60")};
  Param<std::optional<int>> first_bed_temperature{
      this, "first_bed_temperature",
      "The bed's temperature for the first layer; by default as later.", a_temperature("")};
  Param<double> fan{this, "fan", "The share of the fan's full speed, from the third layer on.",
                    a_number(a_share, "1")};
  Param<double> bridge_fan{this, "bridge_fan", "The same over air, unless fan=0.",
                           a_number(a_share, "1")};
  using Code = Param<std::optional<std::string>>;
  Code start_code{this, "start_code", "G-code that heats and homes the printer."};
  Code end_code{this, "end_code", "G-code that switches the printer off."};
  Code pause_code{this, "pause_code",
                  "G-code for a pause; by default M0 for Marlin, and PAUSE for Klipper."};
  Code colour_change_code{
      this, "colour_change_code",
      "G-code for a change of filament; by default M600 and M0 for Marlin, and PAUSE for Klipper."};

  void describe(Printer& result) override {
    describe_job(result);
    describe_paths(result.paths);
    supports.describe(result);
    pace.check_for_gcode();
    for (const Code* code : {&start_code, &end_code, &pause_code, &colour_change_code}) {
      if (code->origin() != Origin::input) blame(*code, [&] { check_code((**code).value_or("")); });
    }

    using Firmware = FilamentPrinter::Firmware;
    FilamentPrinter& all = result.filament;
    all.firmware = *firmware == "klipper" ? Firmware::klipper : Firmware::marlin;
    all.height = result.build_volume.size() == 3 ? result.height() : 0;
    all.filament_diameter = *filament_diameter;
    all.filament_density = *filament_density;
    all.fan = *fan;
    all.bridge_fan = *bridge_fan;
    all.speeds.solid = result.habits.solid_speed;
    all.temperatures = {
        *nozzle_temperature, for_first_layer(first_nozzle_temperature, nozzle_temperature, 5),
        *bed_temperature, for_first_layer(first_bed_temperature, bed_temperature, 0)};
    all.codes = {(*start_code).value_or(""), (*end_code).value_or(""), (*pause_code).value_or(""),
                 (*colour_change_code).value_or("")};
    if (project.get() != nullptr) all.codes.variables = project->variables;
  }

 private:
  /// One that was meant for another material gives way.
  static int for_first_layer(const Param<std::optional<int>>& first, const Param<int>& later,
                             int more) {
    return first.is_set() && first.origin() >= later.origin() ? **first : *later + more;
  }

  void describe_paths(PathSettings& paths) {
    blame(core_layer, [&] { require_core_suits(*core_layer, 0, *nozzle); });
    if (*core_layer > 0 && *lines.perimeters == 0)
      reject(core_layer, "core_layer needs an outer perimeter as its skin, but perimeters=0");
    paths.core_layer = *core_layer;
    if (*lines.combine_infill && !lines.max_infill_layer.is_set())
      paths.thickest_infill = std::max(paths.thickest_infill, *core_layer);

    paths.nozzle_tip = (*nozzle_tip).value_or(usual_nozzle_tip(*nozzle));
    if (paths.nozzle_tip < *nozzle)
      reject(nozzle_tip, fmt::format("nozzle_tip={} is less than the bore of nozzle={}",
                                     show(paths.nozzle_tip), show(*nozzle)));
    if (!*follow_surface) ignore(nozzle_tip, "follow_surface is off");
  }
};
SLICEGRAPH_NODE(Filament);

}  // namespace
}  // namespace slicegraph
