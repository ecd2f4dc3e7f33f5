#include "common/writer.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

struct WriteCurve : Writer {
  static constexpr About about{"write.curve",
                               "Writes the least error for every layer count as CSV."};
  WriteCurve() : Writer("curve.csv") {}
  Input<PlanFamily> family{this, "family", "The best plan for every layer count."};

  void run() override { context->write(*file, curve_csv(family->curve)); }
};
SLICEGRAPH_NODE(WriteCurve);

}  // namespace
}  // namespace slicegraph
