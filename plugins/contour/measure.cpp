#include "contour/contour_errors.hpp"
#include "contour/shadow.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct MeasureContours : WeightedReader {
  static constexpr About about{
      "contour.measure", "The distance and volume errors of contours, and of plain sections."};
  Input<Layers> layers{this, "layers", "Contours for the part."};
  Input<Shadows> shadows{this, "shadows", shadows_help, Need::optional};
  Output<ContourErrors> errors{this, "errors", "The errors of each layer's contour."};
  Output<Plan> plan{this, "plan", "The contours' plan, with their errors."};

  void run() override {
    ContourErrors result =
        contour_errors(layers.shared(), LayeredMesh(*mesh, layers->plan, *max_gap, shadows.get()),
                       *sampled(layers->plan), weights.get(), progress());
    plan = measured_plan(result);
    errors = std::move(result);
  }
};
SLICEGRAPH_NODE(MeasureContours);

}  // namespace
}  // namespace slicegraph
