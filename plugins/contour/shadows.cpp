#include "contour/shadow.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct CastShadows : MeshReader {
  static constexpr About about{"contour.shadows",
                               "Each layer's part of the surface, seen from above."};
  Input<Plan> plan{this, "plan", "Any plan for the part."};
  Output<Shadows> shadows{this, "shadows", "The strip that each layer's surface covers."};

  void run() override { shadows = cast_shadows(LayeredMesh(*mesh, *plan, *max_gap), progress()); }
};
SLICEGRAPH_NODE(CastShadows);

}  // namespace
}  // namespace slicegraph
