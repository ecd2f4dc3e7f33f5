#include "vdb/volume_samples.hpp"
#include "volume_node.hpp"

namespace slicegraph {
namespace {

struct Sample : TakesVolume {
  static constexpr About about{"vdb.sample", "Samples a placed volume directly, for any metric."};
  Input<Limits> limits{this, "limits", "The limits, whose pixel is the distance between rays."};
  Output<Columns> columns{this, "columns", "The crossings of vertical rays."};
  Output<Surface> surface{this, "surface", "Points of the surface, with their normals."};

  void run() override {
    columns = volume_columns(*volume, limits->pixel);
    surface = volume_surface(*volume);
  }
};
SLICEGRAPH_NODE(Sample);

}  // namespace
}  // namespace slicegraph
