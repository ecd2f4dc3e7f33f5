#include "common/printer_input.hpp"
#include "common/writer.hpp"
#include "fdm/gcode/duration.hpp"
#include "fdm/gcode/write_gcode.hpp"
#include "fdm/path_summary.hpp"
#include "support/numbers.hpp"
#include "write/outcome.hpp"

namespace slicegraph {
namespace {

struct WriteGcode : Writer {
  static constexpr About about{"fdm.gcode", "Writes tool paths as G-code for Marlin or Klipper."};
  WriteGcode() : Writer("print.gcode") {}

  Input<Toolpaths> toolpaths{this, "toolpaths", "The lines of filament, from fdm.paths."};
  Input<Mesh> mesh{this, "mesh", "The part, for its name.", Need::optional};
  PrinterInput printer{this, Printer::Process::filament};
  Input<Outcome> draft{this, "outcome", "The plate's name, from threemf.print_job.",
                       Need::optional};
  Output<Plan> plan{this, "plan", "The plan, with the time that this G-code takes."};
  Output<Outcome> outcome{this, "outcome", "With the next step, for solve.outcome."};

  void run() override {
    Outcome told = draft ? *draft : Outcome{};
    told.next_step = fmt::format("send {} to your printer.", *file);
    outcome = std::move(told);
    const FilamentPrinter& driver = printer->filament;
    if (context->is_trial()) {
      plan = with_times(toolpaths->plan,
                        layer_times(moves_of(*toolpaths, driver), *toolpaths, driver));
      return;
    }
    const Gcode gcode = write_gcode(*toolpaths, driver, mesh ? mesh->name() : "the part");
    context->write(*file, gcode.text);
    context->say(fmt::format("Filament: {} m, {} cm³", show(gcode.filament / 1000, 3),
                             show(gcode.volume / 1000, 4)));
    warn_if_over_budget(*context, toolpaths->plan, gcode.seconds);
    Plan timed = with_times(toolpaths->plan, gcode.seconds);
    if (timed.choices.empty()) timed.choices = layer_kinds(*toolpaths);
    plan = std::move(timed);
  }
};
SLICEGRAPH_NODE(WriteGcode);

}  // namespace
}  // namespace slicegraph
