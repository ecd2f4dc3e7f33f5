#include "common/metric_node.hpp"
#include "metric/turned/shown_areas.hpp"
#include "metric/volume_error.hpp"
#include "sample/mesh_columns.hpp"

namespace slicegraph {
namespace {

struct VolumeEstimate : MetricNode {
  static constexpr About about{
      "orient.volume_estimate",
      "The volume error from a pose's triangles, without rays. It is too high at thin features."};

  Input<Profiler> profiler{this, "profiler", "From orient.profiler. It only saves time.",
                           Need::optional};
  Param<bool> estimates{
      this,
      "estimate_poses",
      "Whether to search by an estimate of volume_error, and use rays only for the best poses.",
      {.fallback = "true"}};

  void run() override {
    cost = *estimates ? estimated_volume_error(profiler ? *profiler : *area_profiler(*mesh), *mesh,
                                               *limits)
                      : volume_error(*mesh_columns(*mesh, limits->pixel), *limits,
                                     SliceOutline::best, progress());
  }
};
SLICEGRAPH_NODE(VolumeEstimate);

}  // namespace
}  // namespace slicegraph
