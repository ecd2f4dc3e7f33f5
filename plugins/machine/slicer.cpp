#include "filament_node.hpp"

namespace slicegraph {
namespace {

struct OtherSlicer : FilamentJobNode {
  static constexpr About about{"machine.slicer",
                               "A filament printer for which another slicer makes the G-code."};

  ShrinkageParam shrinkage{this};

  void describe(Printer& result) override {
    if (context != nullptr && (*shrinkage != Vec3{} || *outline_offset != 0)) {
      context->warn(
          "shrinkage_percent and outline_offset are not applied, since the other slicer makes the "
          "outlines; set its own compensation");
    }
    describe_job(result);
    if (build_volume.value.is_assumed) result.fit = Printer::Fit::roughly;
  }
};
SLICEGRAPH_NODE(OtherSlicer);

}  // namespace
}  // namespace slicegraph
