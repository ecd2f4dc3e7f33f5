#include "calibrate/measured_table.hpp"
#include "common/writer.hpp"

namespace slicegraph {
namespace {

struct WriteDeviations : Writer {
  static constexpr About about{"calibrate.table",
                               "Writes a scan's deviation by angle and thickness, for metric=."};
  WriteDeviations() : Writer("table.csv") {}

  Input<ScanFit> fit{this, "fit", "From calibrate.fit."};
  Param<double> noise{
      this, "scan_noise",
      "The standard deviation of the scanner's noise, which is taken out of the table.",
      a_length(non_negative, "0")};
  Param<int> min_points{this, "min_points",
                        "A cell with fewer takes its value from the angles next to it.",
                        a_number({.least = 1}, "100")};
  Output<MeasuredErrors> table{this, "table", "The cells."};

  void run() override {
    MeasuredErrors errors = measured_errors(*fit, *noise, *min_points);
    if (errors.cells.empty()) {
      context->warn(
          fmt::format("there is no table: no angle and thickness has min_points={}", *min_points));
    } else {
      context->write(*file, deviation_csv(errors));
    }
    if (const std::string cells = unmeasured_cells(errors); !cells.empty())
      context->warn(
          "these cells have too few points, and take their values from the angles next to them: " +
          cells);
    table = std::move(errors);
  }
};
SLICEGRAPH_NODE(WriteDeviations);

}  // namespace
}  // namespace slicegraph
