#include "laser/laser_time.hpp"
#include "common/metric_node.hpp"
#include "common/printer_input.hpp"

namespace slicegraph {
namespace {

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
    const double factor = printer->laser.time_factor;
    Polyline speeds = printer->laser.speeds;
    for (auto& point : speeds) point.second /= factor;
    cost = laser_time(section_profile(*triangle_surface(*mesh), *limits, progress()), *limits,
                      std::move(speeds), factor * printer->laser.sheet_time, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(LaserTime);

}  // namespace
}  // namespace slicegraph
