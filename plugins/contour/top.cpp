#include "contour/rules.hpp"
#include "contour_node.hpp"

namespace slicegraph {
namespace {

struct Top : ContourNode {
  static constexpr About about{"contour.top", "The section at the top of each layer."};
  void run() override { deliver_by("top", section_at(1)); }
};
SLICEGRAPH_NODE(Top);

}  // namespace
}  // namespace slicegraph
