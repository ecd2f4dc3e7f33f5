#include "common/adapter.hpp"
#include "metric/combine.hpp"

namespace slicegraph {
namespace {

struct Sum : Adapter {
  static constexpr About about{"metric.sum", "A weighted sum of costs."};

  Inputs<SliceCost> costs{this, "costs", "The terms, in any order."};
  Param<std::vector<double>> factors{
      this, "factors", "A factor for each cost; by default all are 1.", a_number(non_negative)};
  Param<std::string> name{
      this, "name", "What reports and files call the sum.", {.fallback = "combined"}};
  Output<SliceCost> cost{this, "cost", "The weighted sum of the costs."};

  void check() override {
    if (!factors.is_set() || (*factors).size() == costs.size()) return;
    reject(factors,
           fmt::format("there are {} costs, but {} factors", costs.size(), (*factors).size()));
  }
  void run() override {
    std::vector<double> used;
    for (std::size_t i = 0; i < costs.size(); ++i) {
      if (costs[i]) used.push_back(factors.is_set() ? (*factors)[i] : 1);
    }
    cost = weighted_sum(costs.values(), std::move(used), *name);
  }
};
SLICEGRAPH_NODE(Sum);

}  // namespace
}  // namespace slicegraph
