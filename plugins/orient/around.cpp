#include "orient/directions.hpp"
#include "slicegraph/list.hpp"
#include "table_user.hpp"

namespace slicegraph {
namespace {

struct Around : TableUser {
  static constexpr About about{"orient.around",
                               "Further directions to try, around the best poses."};

  Input<Poses> poses{this, "poses", "The poses that have been tried so far."};
  Param<double> reach{
      this, "reach",
      "The radius of each ring, as a share of the distance between the even directions.",
      a_number({.least = 0, .most = 2, .excludes_least = true}, "0.5")};
  ListOutput<Direction> directions{this, "directions",
                                   "A ring of eight directions around each of the best poses."};

  void run() override { directions = directions_around(*poses, *table_of(poses->mesh), *reach); }
};
SLICEGRAPH_NODE(Around);

}  // namespace
}  // namespace slicegraph
