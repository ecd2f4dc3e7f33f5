#include "resin/resin_time.hpp"
#include "common/metric_node.hpp"
#include "common/printer_input.hpp"

namespace slicegraph {
namespace {

struct ResinTime : MetricNode {
  static constexpr About about{"machine.resin_time",
                               "The seconds that a resin printer takes for a slice."};

  PrinterInput printer{this, Printer::Process::resin};

  void run() override { cost = resin_time(limits_for_part(), printer->resin); }
};
SLICEGRAPH_NODE(ResinTime);

}  // namespace
}  // namespace slicegraph
