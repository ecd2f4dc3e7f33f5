#include "contour/rules.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct Bottom : ContourNode {
  static constexpr About about{"contour.bottom", "The section at the bottom of each layer."};
  void run() override { deliver_by("bottom", section_at(0)); }
};
SLICEGRAPH_NODE(Bottom);

}  // namespace
}  // namespace slicegraph
