#include "contour/rules.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct Middle : ContourNode {
  static constexpr About about{"contour.middle", "The section halfway up, as slicers take it."};
  void run() override { deliver_by("middle", section_at(0.5)); }
};
SLICEGRAPH_NODE(Middle);

}  // namespace
}  // namespace slicegraph
