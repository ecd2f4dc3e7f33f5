#include "pose_aim.hpp"

namespace slicegraph {
namespace {

struct Timed : Adapter {
  static constexpr About about{"orient.timed",
                               "Lets a pose through to the estimate of its time, which is slow, "
                               "only if the search needs that."};

  Input<Mesh> mesh{this, "mesh", "The part in one pose."};
  PoseAim aim{this};
  Output<Mesh> timed{this, "mesh", "The same part, if it is to be timed.", Need::optional};

  void run() override {
    if (aim.is_timed()) timed = mesh.shared();
  }
};
SLICEGRAPH_NODE(Timed);

}  // namespace
}  // namespace slicegraph
