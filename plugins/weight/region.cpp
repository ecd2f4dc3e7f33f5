#include "common/weight_node.hpp"
#include "weight/regions.hpp"

namespace slicegraph {
namespace {

constexpr Range a_weight{0, Weights::most};

struct WeightRegion : WeightNode {
  static constexpr About about{"weight.region",
                               "One weight inside a box, a sphere or a range of heights."};

  Param<std::vector<double>> box{
      this, "box", "A box: its lowest corner's x, y and z, then its highest corner's.",
      a_length({})};
  Param<std::vector<double>> sphere{
      this, "sphere", "A sphere: its centre's x, y and z, then its radius.", a_length({})};
  Param<std::vector<double>> heights{
      this, "heights", "The lowest and the highest height of the region.", a_length({})};
  Param<double> weight{this, "weight", "The weight inside the region.", a_number(a_weight)};
  Param<double> outside{this, "outside", "The weight outside the region.", a_number(a_weight, "1")};

  void check() override {
    at_most_one({&box, &sphere, &heights});
    const auto b = *box;
    const bool valid = (b.size() == 6 && b[0] <= b[3] && b[1] <= b[4] && b[2] <= b[5]) ||
                       ((*sphere).size() == 4 && (*sphere)[3] > 0) ||
                       ((*heights).size() == 2 && (*heights)[0] <= (*heights)[1]);
    if (!valid)
      reject(
          "a region is a box of 6 lengths, a sphere of 4 or heights of 2, and must not be empty");
  }
  void run() override {
    if (const auto s = *sphere; !s.empty()) {
      result = sphere_weights({s[0], s[1], s[2]}, s[3], *weight, *outside);
      return;
    }
    const auto b = box.is_set() ? *box : std::vector{-Box::far, -Box::far, (*heights)[0],
                                                     Box::far,  Box::far,  (*heights)[1]};
    result = box_weights({{b[0], b[1], b[2]}, {b[3], b[4], b[5]}}, *weight, *outside);
  }
};
SLICEGRAPH_NODE(WeightRegion);

}  // namespace
}  // namespace slicegraph
