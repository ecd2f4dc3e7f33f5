#include "common/weight_node.hpp"
#include "weight/weights_file.hpp"

namespace slicegraph {
namespace {

struct Combine : WeightNode {
  static constexpr About about{"weight.combine", "The product, sum or maximum of weights."};

  Inputs<Weights> parts{this, "weights", "The weights to combine."};
  Param<std::string> combine{this, "combine", combine_help, one_of({"product", "sum", "max"})};

  void run() override { result = combine_weights(parts.values(), combination_named(*combine)); }
};
SLICEGRAPH_NODE(Combine);

}  // namespace
}  // namespace slicegraph
