#include "metric/volume_error.hpp"
#include "column_metric.hpp"
#include "metric/weighted_volume_error.hpp"

namespace slicegraph {
namespace {

struct VolumeError : ColumnMetric {
  static constexpr About about{"metric.volume_error",
                               "The volume that a slice builds wrongly, in mm³."};

  Input<SliceCost> known{
      this, "known",
      "A metric of the same part and limits. If it is this one, it is not computed again.",
      Need::optional};
  Param<std::string> outline{this, "outline",
                             "The best outline for each slice, or its middle section.",
                             one_of({"best", "middle"})};

  void check() override {
    if (weights && *outline != "best") reject(outline, "weights act on the best outline only");
  }
  void run() override {
    const SliceOutline rule = *outline == "best" ? SliceOutline::best : SliceOutline::middle;
    if (!weights && known && is_volume_error(*known, rule)) {
      cost = known.shared();
      return;
    }
    cost = weights ? weighted_volume_error(*sampled(), *limits, *checked_weights(), progress())
                   : volume_error(*sampled(), *limits, rule, progress());
  }
};
SLICEGRAPH_NODE(VolumeError);

}  // namespace
}  // namespace slicegraph
