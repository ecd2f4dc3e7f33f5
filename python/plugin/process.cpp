#include "common/metric_node.hpp"
#include "exchange/function_cost.hpp"
#include "function_params.hpp"

namespace slicegraph::python {
namespace {

struct PythonProcess : Calling<MetricNode> {
  static constexpr About about{"python.process",
                               "The seconds of all slices, from a Python function."};

  void run() override {
    cost = function_cost(function(), limits_for_part(), CostInfo::print_time(), {}, progress(),
                         "time");
  }
};
SLICEGRAPH_NODE(PythonProcess);

}  // namespace
}  // namespace slicegraph::python
