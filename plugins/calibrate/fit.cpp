#include "calibrate/calibration_report.hpp"
#include "calibrate/read_scan.hpp"
#include "common/correction_params.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

struct FitScan : Adapter {
  static constexpr About about{
      "calibrate.fit",
      "Aligns a scan with its part, and finds the shrinkage and the outline's offset."};

  Input<Mesh> mesh{this, "mesh", "The part, as it was commanded."};
  Input<Plan> plan{this, "plan", "The layers that it was printed in."};
  Param<std::filesystem::path> scan{
      this, "scan",
      "A mesh or a point cloud of the print, in any pose: PLY, OBJ, OFF, STL or text."};
  Param<std::string> units{this, "scan_units", "The unit of the scan.",
                           one_of({"mm", "um", "cm", "m", "inch"})};
  Param<double> most{this, "max_shrinkage_percent",
                     "A scan that differs by more along an axis is of another part.",
                     a_number({.least = 0, .most = 40}, "5")};
  ShrinkageParam known{this};
  Output<ScanFit> fit{this, "fit", "The faults, and what they leave unexplained."};

  void run() override {
    std::vector<std::string> warnings;
    ScanFit result = fit_scan(read_scan(*scan, millimetres_in(*units).value()), *mesh, *plan,
                              {(*scan).string(), *known, *most / 100}, warnings, progress());
    warn_all(warnings);
    context->say("The print against the part:");
    for (const Figure& figure : figures_of(result))
      context->say(fmt::format("  {}: {} ({})", figure.name, figure.value, figure.remark));
    context->record("unexplained_mm", unexplained_rms(result));
    fit = std::move(result);
  }
};
SLICEGRAPH_NODE(FitScan);

}  // namespace
}  // namespace slicegraph
