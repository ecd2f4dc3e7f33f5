#include "common/writer.hpp"
#include "contour/contour_figures.hpp"
#include "support/numbers.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

struct WriteContourErrors : Writer {
  static constexpr About about{"write.contour_errors",
                               "Writes each contour's errors as CSV, beside those of sections."};
  WriteContourErrors() : Writer("layers.csv") {}
  Input<ContourErrors> errors{this, "errors", "The errors of the contours, from contour.measure."};

  void run() override {
    context->write(*file, contour_errors_csv(*errors));
    context->say("Contours:");
    for (const ContourFigures& row : figures_of(*errors)) {
      context->say(
          fmt::format("  {}: mean distance error {} mm, worst {} mm; volume error {} mm³ ({})",
                      row.rule, show(row.mean_distance, 3), show(row.worst_distance, 3),
                      show(row.volume, 5), row.remark));
    }
  }
};
SLICEGRAPH_NODE(WriteContourErrors);

}  // namespace
}  // namespace slicegraph
