#include "sample/ray_surface.hpp"
#include "sampler.hpp"

namespace slicegraph {
namespace {

struct SampleRays : Sampler {
  static constexpr About about{"sample.rays",
                               "Samples a part's surface by rays along all three axes."};
  Output<Surface> surface{this, "surface", "The samples, each with its normal and face."};

  void run() override { surface = ray_surface(*mesh, limits->pixel); }
};
SLICEGRAPH_NODE(SampleRays);

}  // namespace
}  // namespace slicegraph
