#include "common/adapter.hpp"
#include "orient/poses.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

struct Best : Adapter {
  static constexpr About about{"orient.best", "The best direction, with a summary of the search."};

  Input<Poses> poses{this, "poses", "All the poses that were tried."};
  Output<Direction> direction{this, "direction", "The direction of the best pose."};

  void run() override {
    const auto out =
        std::ranges::count_if(poses->all, [](const Poses::Pose& pose) { return !pose.trial; });
    context->say(fmt::format("Best of {} directions{}:", poses->all.size(),
                             out > 0 ? fmt::format(", of which {} are ruled out", out) : ""));
    for (const std::size_t index : poses->best) {
      const Poses::Pose& pose = poses->all[index];
      const Vec3& up = pose.direction.up;
      context->say(fmt::format(
          "  up={},{},{}: score {:.4f}, {} layers, {} mm² overhang, {} mm² on the bed",
          decimals(up.x, 6), decimals(up.y, 6), decimals(up.z, 6), pose.score, pose.trial->layers,
          decimals(pose.trial->overhang_area, 0), decimals(pose.trial->contact_area, 0)));
    }
    direction = Direction(poses->all[poses->best.front()].direction);
  }
};
SLICEGRAPH_NODE(Best);

}  // namespace
}  // namespace slicegraph
