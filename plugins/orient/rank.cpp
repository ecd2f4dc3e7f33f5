#include "orient/rank.hpp"
#include "objective_params.hpp"
#include "slicegraph/list.hpp"

namespace slicegraph {
namespace {

struct Rank : Adapter {
  static constexpr About about{"orient.rank",
                               "Scores poses, and finds the best that differ from each other."};

  Input<Mesh> mesh{this, "mesh", "The part in its file's own axes, from orient.directions."};
  ListInput<Direction> directions{this, "directions", "The directions that were tried."};
  ListInput<Trial> trials{this, "trials", "The trial of each direction."};
  Input<Poses> earlier{this, "earlier", "Earlier poses, to rank along with the new ones.",
                       Need::optional};
  ObjectiveParams objective{this};
  Param<int> count{this, "count", "How many best poses to find.",
                   a_number({.least = 1, .most = 20}, "3")};
  Output<Poses> poses{this, "poses", "All the poses, with their scores."};

  void check() override {
    blame(objective.formula, [&] { slicegraph::check(*objective); });
  }
  void run() override {
    if (trials.size() != directions.size())
      throw BadInput("there must be one trial for each direction");
    Poses result = earlier ? *earlier : Poses{*mesh};
    for (std::size_t i = 0; i < trials.size(); ++i)
      result.all.push_back(pose_of(*directions[i], trials, i));
    rank(result, *objective, *count);
    if (const auto warning = lack_of_trade(result, *objective); warning && !earlier)
      context->warn(*warning);
    poses = std::move(result);
  }
};
SLICEGRAPH_NODE(Rank);

}  // namespace
}  // namespace slicegraph
