#include "contour/majority.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct Majority : ContourNode {
  static constexpr About about{"contour.majority",
                               "The contour with the least volume error, pixel by pixel."};
  Output<Masks> masks{this, "masks", "The same outlines, as pixels."};

  void run() override {
    const auto pixels = majority_masks(sampled(*plan), *plan, weights.shared());
    deliver("majority",
            [&](const LayeredMesh& layered) { return contours_of(*pixels, layered, progress()); });
    masks = pixels;
  }
};
SLICEGRAPH_NODE(Majority);

}  // namespace
}  // namespace slicegraph
