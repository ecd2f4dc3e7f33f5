#include "contour/coherent.hpp"
#include "contour/rules.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct CoherentContours : ContourNode {
  static constexpr About about{"contour.coherent",
                               "Contours whose islands and holes agree from layer to layer."};
  Param<double> change_cost{this, "change_cost",
                            "The volume error, in mm³, that it is worth to keep an island or a "
                            "hole from coming or going.",
                            a_number(non_negative, "1")};

  void run() override {
    deliver("coherent", [&](const LayeredMesh& layered) {
      std::vector<Region> regions = coherent_contours(layered, *change_cost, progress());
      const int changes = topology_changes(regions);
      context->record("topology_changes", changes);
      context->say(fmt::format("Changes of topology between layers: {} ({} with middle sections)",
                               changes, topology_changes(contours_by(section_at(0.5), layered))));
      return regions;
    });
  }
};
SLICEGRAPH_NODE(CoherentContours);

}  // namespace
}  // namespace slicegraph
