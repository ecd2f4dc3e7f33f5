#include "common/surface_metric.hpp"
#include "metric/section_costs.hpp"

namespace slicegraph {
namespace {

struct AreaDeviation : SurfaceMetric {
  static constexpr About about{"metric.area",
                               "The relative change of the section's area across a layer."};
  Param<double> min_area_share{this, "min_area_share",
                               "Areas count as at least this share of the largest.",
                               a_number({0, 1, true}, "0.01")};

  void run() override {
    const auto samples = sampled();
    cost = area_deviation(section_profile(*samples, *limits, progress()), *min_area_share,
                          step_weights(*samples));
  }
};
SLICEGRAPH_NODE(AreaDeviation);

}  // namespace
}  // namespace slicegraph
