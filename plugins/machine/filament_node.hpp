#pragma once

#include "filament_params.hpp"
#include "printer_node.hpp"

namespace slicegraph {

/// The base of the printers that can be for filament.
struct FilamentNode : PrinterNode {
  std::size_t first_setting = param_slots.size();
  Param<double> nozzle{this, "nozzle", "The diameter of the nozzle.", a_length(positive, "0.4")};
  LineParams lines{this};
  PaceParams pace{this};
  HabitParams habits{this};
  std::size_t end_of_settings = param_slots.size();

 protected:
  void describe_filament(Printer& result) {
    follow_nozzle();
    result.paths = result.plain_paths = lines.settings(*nozzle);
    result.filament = pace.printer();
    result.filament.nozzle = *nozzle;
    result.habits = *habits;
    for (std::size_t i = first_setting + 1; i < end_of_settings; ++i) {
      const ParamSlot& param = *param_slots[i];
      if (param.value.origin == Origin::given && !param.value.items.empty())
        result.given[param.info.name] = param.value.items.front().number;
    }
  }

 private:
  /// Whether a value was meant for another nozzle: it is weaker, and came with a different one.
  [[nodiscard]] bool is_outdated(const ParamSlot& param) const {
    const bool came_with_one =
        param.value.origin != Origin::fallback && !nozzle.value.overridden.empty();
    return param.value.origin < nozzle.origin() &&
           *nozzle !=
               (came_with_one ? nozzle.value.overridden.front().number : PathSettings().nozzle);
  }

  void follow_nozzle() {
    const char* source = "the nozzle";
    if (is_outdated(lines.line_width)) derive(lines.line_width, usual_line_width(*nozzle), source);
    const NozzleLayers suited = layers_for(*nozzle, *range.min_layer);
    const auto follow = [&](ParamSlot& param, double value) {
      // A project's slicer would drop a plan that left its range.
      if (is_outdated(param) && param.value.origin != Origin::input) derive(param, value, source);
    };
    follow(range.min_layer, suited.thinnest);
    follow(range.max_layer, std::max(suited.thickest, *range.min_layer));
    if (*range.first_layer > 0) follow(range.first_layer, suited.first);
  }
};

/// What a printer that lays filament on a bed has, whoever makes its G-code.
struct FilamentJobNode : FilamentNode {
  Param<std::vector<double>> bed_corner{this, "bed_corner",
                                        "The X and Y of the bed's front left corner.",
                                        a_length({-farthest_on_grid, farthest_on_grid}, "0,0")};
  Param<std::vector<double>> pauses{
      this, "pauses", "Heights after which the printer waits for you.", a_length(positive)};
  Param<std::vector<double>> colour_changes{
      this, "colour_changes", "Heights after which the filament is changed.", a_length(positive)};
  Param<bool> follow_surface{this,
                             "follow_surface",
                             "Whether paths under gently sloping tops move up or down onto them, "
                             "as in OrcaSlicer's Z contouring.",
                             {.fallback = "false"}};

 protected:
  void describe_job(Printer& result) {
    require_process(result, Printer::Process::filament);
    if ((*bed_corner).size() != 2) reject(bed_corner, "bed_corner has two lengths");
    describe_filament(result);
    result.bed_corner = {(*bed_corner)[0], (*bed_corner)[1]};
    result.paths.follows_surface = *follow_surface;
    if (project.get() != nullptr && !project->takes_stops) return;
    result.filament.pauses = *pauses;
    result.filament.colour_changes = *colour_changes;
  }
};

}  // namespace slicegraph
