#include "calibrate/calibration_report.hpp"
#include "common/writer.hpp"

namespace slicegraph {
namespace {

struct WriteCalibration : Writer {
  static constexpr About about{
      "calibrate.report", "Writes a page that shows on the part what a scan leaves unexplained."};
  WriteCalibration() : Writer("report.html") {}

  Input<ScanFit> fit{this, "fit", "From calibrate.fit."};
  Input<Mesh> mesh{this, "mesh", "The part, as it was commanded."};
  Input<MeasuredErrors> table{this, "table", "From calibrate.table."};

  void run() override {
    const CalibrationReport report =
        calibration_report(*fit, *mesh, *table, context->earlier_warnings());
    context->write(*file, report.html);
    context->write("unexplained.png", report.png);
  }
};
SLICEGRAPH_NODE(WriteCalibration);

}  // namespace
}  // namespace slicegraph
