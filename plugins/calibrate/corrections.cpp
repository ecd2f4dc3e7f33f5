#include "calibrate/fit_scan.hpp"
#include "calibrate/print_times.hpp"
#include "common/correction_params.hpp"
#include "common/writer.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct WriteCorrections : Writer {
  static constexpr About about{"calibrate.corrections",
                               "Writes the lines that correct a machine's file."};
  WriteCorrections() : Writer("corrections.yaml") {}

  Input<ScanFit> fit{this, "fit", "From calibrate.fit.", Need::optional};
  Param<std::optional<std::filesystem::path>> times{
      this, "times", "A CSV file with the stated and the measured time of each print."};
  Param<double> earlier_offset = outline_offset_of(this);
  Param<double> earlier_factor = time_factor_of(this);

  void run() override {
    if (!fit && !times.is_set())
      throw BadInput(
          "give scan=FILE with its part and plan, or times=FILE; 'slicegraph test_piece' makes a "
          "part to print");
    std::string text =
        "slicegraph: 1\n# These lines take the place of any like them in your machine's file.\n";
    if (fit) {
      const Vec3 percent = 100 * fit->model.shrinkage();
      const double offset = *earlier_offset + fit->model.outline_offset();
      text += fmt::format("shrinkage_percent: [{:.3f}, {:.3f}, {:.3f}]\noutline_offset: {:.4f}\n",
                          percent.x, percent.y, percent.z, offset);
      context->record("shrinkage_x_percent", percent.x);
      context->record("shrinkage_y_percent", percent.y);
      context->record("shrinkage_z_percent", percent.z);
      context->record("outline_offset_mm", offset);
    }
    if (times.is_set()) {
      const auto [count, factor, worst] = read_print_times(**times);
      text += fmt::format("time_factor: {:.4f}\n", *earlier_factor * factor);
      context->record("time_factor", *earlier_factor * factor);
      context->say(
          fmt::format("Prints take {} times as long as stated; with that factor, the worst of {} "
                      "is off by {:.1f}%",
                      show(factor, 4), count, 100 * worst));
    }
    context->write(*file, text);
    context->say(fmt::format("Copy the lines of {} into your machine's file.", *file));
  }
};
SLICEGRAPH_NODE(WriteCorrections);

}  // namespace
}  // namespace slicegraph
