#include "common/writer.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

struct WriteCurve : Writer {
  static constexpr About about{"write.curve",
                               "Writes the least error for every layer count as CSV."};
  WriteCurve() : Writer("curve.csv") {}
  Input<PlanFamily> family{this, "family", "The best plan for every layer count."};

  void run() override {
    context->write(*file, curve_csv(family->curve));
    if (family->has_every_count) return;
    context->say(
        fmt::format("Curve: {} has {} counts on its convex hull; every_count=true gives all", *file,
                    family->curve.counts.size()));
  }
};
SLICEGRAPH_NODE(WriteCurve);

}  // namespace
}  // namespace slicegraph
