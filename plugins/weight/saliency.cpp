#include "weight/saliency.hpp"
#include "common/weight_node.hpp"

namespace slicegraph {
namespace {

struct Saliency : SaliencyNode {
  static constexpr About about{"weight.saliency",
                               "How much each point of the surface draws the eye."};

  void run() override { deliver(saliency_weights(part(), *least, progress())); }
};
SLICEGRAPH_NODE(Saliency);

}  // namespace
}  // namespace slicegraph
