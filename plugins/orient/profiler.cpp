#include "metric/turned/shown_areas.hpp"
#include "metric/turned/turned_maxima.hpp"
#include "table_user.hpp"

namespace slicegraph {
namespace {

struct PoseProfiler : TableUser {
  static constexpr About about{"orient.profiler",
                               "Prepares a metric once for all the poses of a part."};

  Input<Mesh> mesh{this, "mesh", "The part, as the weights know it."};
  Input<Density> density{this, "normal_density", "From the metric, in any pose.", Need::optional};
  Input<Weights> weights{this, "weights", "Weights that turn with the part.", Need::optional};
  Param<bool> estimates{
      this, "estimates_volume", "Whether it is for orient.volume_estimate.", {.fallback = "false"}};
  Output<Profiler> profiler{this, "profiler",
                            "For the metric of each pose. It is off if that cannot be prepared.",
                            Need::optional};

  void run() override {
    ProfilerPtr made;
    if (density) made = maxima_profiler(*mesh, table_of(*mesh), *density, weights.get());
    if (weights && !made)
      throw BadInput("pose_weights clash with the metric: they need {}", densities_of_nz);
    profiler = *estimates ? area_profiler(*mesh) : made;
  }
};
SLICEGRAPH_NODE(PoseProfiler);

}  // namespace
}  // namespace slicegraph
