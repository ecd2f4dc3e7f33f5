#include "objective_params.hpp"
#include "orient/rank.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct Finish : Adapter {
  static constexpr About about{"orient.finish",
                               "Gives the best poses new trials, and orders them by those."};

  Input<Poses> earlier{this, "poses", "The poses that have been tried."};
  ListInput<Trial> trials{this, "trials", "A trial for each direction from orient.finalists."};
  ObjectiveParams objective{this};
  Output<Poses> poses{this, "poses", "All the poses, with their scores."};

  void run() override {
    poses = earlier.shared();
    if (trials.size() == 0) return;
    if (trials.size() != earlier->best.size())
      throw BadInput("there must be one trial for each of the best poses");
    Poses result = *earlier;
    for (std::size_t i = 0; i < trials.size(); ++i) {
      Poses::Pose& pose = result.all[result.best[i]];
      pose = pose_of(pose.direction, trials, i);
    }
    rank_best_again(result, *objective);
    poses = std::move(result);
  }
};
SLICEGRAPH_NODE(Finish);

}  // namespace
}  // namespace slicegraph
