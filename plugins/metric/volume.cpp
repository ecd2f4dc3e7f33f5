#include "common/surface_metric.hpp"
#include "metric/section_costs.hpp"

namespace slicegraph {
namespace {

struct VolumeDeviation : SurfaceMetric {
  static constexpr About about{
      "metric.volume", "How far a layer's volume is from that of its bottom section, in mm³."};

  void run() override {
    const auto samples = sampled();
    cost = volume_deviation(section_profile(*samples, *limits, progress()), step_weights(*samples));
  }
};
SLICEGRAPH_NODE(VolumeDeviation);

}  // namespace
}  // namespace slicegraph
