#include "common/adapter.hpp"
#include "orient/poses.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct Finalists : Adapter {
  static constexpr About about{
      "orient.finalists",
      "The directions of the best poses, to try them again if their errors are estimates."};

  Input<Poses> poses{this, "poses", "The poses that have been tried."};
  ListOutput<Direction> directions{this, "directions",
                                   "The directions of the best poses, best first."};

  Param<std::optional<std::string>> metric{this, "metric", "The metric's full name."};
  Param<bool> estimates{this,
                        "estimate_poses",
                        "Whether the search has estimated the volume error.",
                        {.fallback = "true"}};

  void run() override {
    std::vector<Direction> best;
    for (const std::size_t index : poses->best) {
      if (*estimates && *metric == "metric.volume_error")
        best.push_back(poses->all[index].direction);
    }
    directions = std::move(best);
  }
};
SLICEGRAPH_NODE(Finalists);

}  // namespace
}  // namespace slicegraph
