#include "common/metric_node.hpp"
#include "exchange/function_cost.hpp"
#include "function_params.hpp"

namespace slicegraph::python {
namespace {

struct PythonProcess : Calling<MetricNode> {
  static constexpr About about{"python.process",
                               "The seconds of all slices, from a Python function."};
  PythonProcess() : Calling("time") {}

  void run() override {
    cost = function_cost(function(), *mesh, limits_for_part(), CostInfo::print_time(), {},
                         listener(), "time");
  }
};
SLICEGRAPH_NODE(PythonProcess);

}  // namespace
}  // namespace slicegraph::python
