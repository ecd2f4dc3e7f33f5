#include "common/writer.hpp"
#include "orient/pose_files.hpp"

namespace slicegraph {
namespace {

struct WritePoses : Writer {
  static constexpr About about{"write.poses", "Writes the best poses as JSON."};
  WritePoses() : Writer("orient.json") {}
  Input<Poses> poses{this, "poses", "The poses that a search has tried."};

  void run() override {
    context->write(*file, orient_json(*poses));
    const Poses::Pose& best = poses->all[poses->best.front()];
    context->record("up_x", best.direction.up.x);
    context->record("up_y", best.direction.up.y);
    context->record("up_z", best.direction.up.z);
    context->record("score", best.score);
  }
};
SLICEGRAPH_NODE(WritePoses);

}  // namespace
}  // namespace slicegraph
