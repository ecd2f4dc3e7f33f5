#include "common/adapter.hpp"
#include "model/holes.hpp"

namespace slicegraph {
namespace {

struct CloseGaps : Adapter {
  static constexpr About about{"model.close_gaps", "Covers small holes in a mesh."};

  Input<Mesh> mesh{this, "mesh", "The placed part."};
  Param<double> max_gap = max_gap_of(this);
  Param<std::string> wide_gaps{this, "wide_gaps",
                               "Whether a gap wider than max_gap stops the run, leaves the mesh as "
                               "it is, or is covered with a warning.",
                               one_of({"refuse", "leave", "cover"})};
  Output<Mesh> closed{this, "mesh", "The part without holes."};

  void run() override {
    std::vector<std::string> warnings;
    const WideGaps wide = *wide_gaps == "leave"   ? WideGaps::leave
                          : *wide_gaps == "cover" ? WideGaps::cover
                                                  : WideGaps::refuse;
    closed = close_gaps(*mesh, *max_gap, wide, warnings);
    warn_all(warnings);
  }
};
SLICEGRAPH_NODE(CloseGaps);

}  // namespace
}  // namespace slicegraph
