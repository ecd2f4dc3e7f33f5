#include "sample/mesh_columns.hpp"
#include "sampler.hpp"

namespace slicegraph {
namespace {

struct SampleColumns : Sampler {
  static constexpr About about{"sample.columns",
                               "Finds where vertical rays enter and leave a part."};
  Output<Columns> columns{this, "columns", "The crossings of each ray."};

  void run() override { columns = mesh_columns(*mesh, limits->pixel); }
};
SLICEGRAPH_NODE(SampleColumns);

}  // namespace
}  // namespace slicegraph
