#include "contour/rules.hpp"
#include "contour/shadow.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct BestHeight : ContourNode {
  static constexpr About about{"contour.best_height",
                               "The section within each layer that has the least error."};
  Input<Shadows> shadows{this, "shadows", shadows_help, Need::optional};
  Param<std::string> least{this, "least", "The error that best_height goes by.",
                           one_of({"distance", "volume"})};

  void run() override {
    deliver_by("best_height",
               best_section(*least == "distance" ? ContourError::distance : ContourError::volume),
               shadows.get());
  }
};
SLICEGRAPH_NODE(BestHeight);

}  // namespace
}  // namespace slicegraph
