#include "plate_node.hpp"

namespace slicegraph {
namespace {

struct Prior : PlateNode {
  static constexpr About about{
      "threemf.prior", "What a plate's plan is compared with, and must beat if it is to improve."};

  Input<PlanRequest> request{this, "request", "What the user asks of the plan."};
  Input<Limits> limits{this, "limits", "The limits, which know whether the layers are given."};
  Output<PriorPrint> prior{this, "prior", "The present layers, and the defaults that they set."};

  void run() override { prior = prior_print(*plate, *request, limits->are_layers_given); }
};
SLICEGRAPH_NODE(Prior);

}  // namespace
}  // namespace slicegraph
