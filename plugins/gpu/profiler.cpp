#include "common/adapter.hpp"
#include "gpu/gpu_profiles.hpp"
#include "metric/turned/turned_maxima.hpp"
#include "orient/poses.hpp"
#include "orient/prepare.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct OnGpu : Adapter {
  static constexpr About about{"gpu.profiler",
                               "Has a GPU make the profiles of many directions, in batches."};

  Input<Profiler> on_cpu{this, "profiler", "From orient.profiler.", Need::optional};
  Input<Mesh> mesh{this, "mesh", "The part in its file's own axes, from orient.directions."};
  Input<FaceTable> table{this, "face_table", "From orient.directions."};
  ListInput<Direction> directions{this, "directions", "Those to come. Any others stay on the CPU."};
  Input<Limits> limits{this, "limits", "Limits with the Z step of the poses."};
  Output<Profiler> on_gpu{this, "profiler", "One that gives the same profiles.", Need::optional};

  void run() override {
    if (!on_cpu) {
      return context->warn(fmt::format(
          "gpu has no effect: it serves the estimate of volume_error, and {}", densities_of_nz));
    }
    std::vector<Vec3> ups;
    for (std::size_t i = 0; i < directions.size(); ++i) {
      if (directions[i] != nullptr) ups.push_back(directions[i]->up);
    }
    table->require_for(*mesh);
    const auto [profiler, device, is_software] =
        gpu_profiler(on_cpu.shared(), views_for(*mesh, *table, ups, *limits));
    context->say(fmt::format("GPU: {}{}", device, is_software ? ", a software driver" : ""));
    on_gpu = profiler;
  }
};
SLICEGRAPH_NODE(OnGpu);

}  // namespace
}  // namespace slicegraph
