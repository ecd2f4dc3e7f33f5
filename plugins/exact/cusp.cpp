#include "exact/exact_cusp.hpp"
#include "solid_node.hpp"

namespace slicegraph {
namespace {

struct Cusp : SolidNode {
  static constexpr About about{"exact.cusp",
                               "A bound on the true cusp height, from the exact surfaces, in mm."};

  Input<Limits> limits{this, "limits", "Which slices need a cost."};
  Input<Weights> weights{this, "weights", "How much each height matters.", Need::optional};
  Output<SliceCost> cost{
      this, "cost", "The cusp, scaled so that the usual tolerance holds each face to its own."};
  Output<SliceCost> unweighted{this, "unweighted",
                               "The cusp, without regard to faces' tolerances or weights."};
  Output<SliceCost> faces{this, "faces",
                          "The cusp over the tolerance, on the faces that have their own."};

  void run() override {
    const ExactCusps cusps = exact_cusps(*solid, *limits, weights.shared(), progress());
    cost = cusps.scaled;
    unweighted = cusps.unweighted;
    faces = cusps.own_faces;
  }
};
SLICEGRAPH_NODE(Cusp);

}  // namespace
}  // namespace slicegraph
