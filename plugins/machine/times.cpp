#include "common/metric_node.hpp"
#include "common/printer_input.hpp"
#include "fdm/filament_time.hpp"
#include "laser/laser_time.hpp"
#include "resin/resin_time.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct FilamentTime : Adapter {
  static constexpr About about{"machine.filament_time",
                               "The seconds that a filament printer takes for a slice."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  PrinterInput printer{this, Printer::Process::filament};
  Output<SliceCost> cost{this, "cost",
                         "What each slice costs, unless a project has its own estimate.",
                         Need::optional};

  void run() override {
    if (printer->is_timed_by_project) return;
    const PathSettings& paths = printer->plain_paths;
    cost = filament_time(*mesh, *limits, paths, printer->filament, printer->habits, progress());
    context->say(
        fmt::format("Times are for filament at {} and {} mm/s, with {} perimeters and {}% infill",
                    show(printer->filament.speeds.perimeter), show(printer->filament.speeds.infill),
                    paths.perimeters, show(100 * paths.infill)));
  }
};
SLICEGRAPH_NODE(FilamentTime);

struct ResinTime : MetricNode {
  static constexpr About about{"machine.resin_time",
                               "The seconds that a resin printer takes for a slice."};

  PrinterInput printer{this, Printer::Process::resin};

  void run() override { cost = resin_time(limits_for_part(), printer->resin); }
};
SLICEGRAPH_NODE(ResinTime);

struct LaserTime : MetricNode {
  static constexpr About about{"machine.laser_time",
                               "The seconds that a laser cutter takes for a slice."};

  PrinterInput printer{this, Printer::Process::laser};

  void check() override {
    if (printer.is_known() && printer->laser.speeds.empty())
      reject("cut_speed=... is required: the speed in mm/s for each thickness");
  }

  void run() override {
    check();
    std::vector<std::string> warnings;
    cost = laser_time(section_profile(*triangle_surface(*mesh), *limits, progress()), *limits,
                      printer->laser.speeds, printer->laser.sheet_time, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(LaserTime);

}  // namespace
}  // namespace slicegraph
