#include "filament_node.hpp"

namespace slicegraph {
namespace {

struct OtherSlicer : FilamentJobNode {
  static constexpr About about{"machine.slicer",
                               "A filament printer for which another slicer makes the G-code."};

  void describe(Printer& result) override {
    describe_job(result);
    if (build_volume.value.is_assumed) result.fit = Printer::Fit::roughly;
  }
};
SLICEGRAPH_NODE(OtherSlicer);

}  // namespace
}  // namespace slicegraph
