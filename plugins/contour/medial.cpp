#include "contour/rules.hpp"
#include "contour/shadow.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct Medial : ContourNode {
  static constexpr About about{"contour.medial",
                               "The medial axis of each layer's surface, seen from above."};
  Input<Shadows> shadows{this, "shadows", shadows_help, Need::optional};
  Param<bool> refine{
      this, "refine", "Let the medial axis reach into lobes and bays.", {.fallback = "true"}};

  void run() override { deliver_by("medial", medial_contour(*refine), shadows.get()); }
};
SLICEGRAPH_NODE(Medial);

}  // namespace
}  // namespace slicegraph
