#include "gcode/nozzle_sweep.hpp"

#include "helpers/assertions.hpp"

namespace slicegraph {
namespace {

double deepest(const std::vector<NozzleMove>& strokes, double tip = 1) {
  double depth = 0;
  sweep_nozzle(strokes, tip, 1e-3,
               [&](const Contact& contact) { depth = std::max(depth, contact.depth); });
  return depth;
}

TEST(NozzleSweep, DigsByItsRadiusTimesTheSlopeOnlyOnTheWayDown) {
  const Vec3 low{0, 0, 1};
  const Vec3 high{10, 0, 3};
  EXPECT_EQ(deepest({{low, high, 0.4}}), 0);
  for (const double tip : {1.0, 2.0})
    EXPECT_NEAR(deepest({{high, low, 0.4}}, tip), tip / 2 * 0.2, 0.01) << tip;
}

TEST(NozzleSweep, TheTipAndThenTheConeMeetAHigherBeadBesideThem) {
  const NozzleMove bead{{0, 0, 1.5}, {10, 0, 1.5}, 0.4};
  // The bead's edge is at y = 0.2, and the tip reaches 0.5 towards it.
  for (const auto& [y, depth] : {std::pair(0.6, 0.5), {1.0, 0.2}, {1.3, 0.0}}) {
    const NozzleMove beside{{0, y, 1}, {10, y, 1}, 0.4};
    EXPECT_NEAR(deepest({bead, beside}), depth, 1e-9) << y;
    EXPECT_EQ(deepest({beside, bead}), 0) << "the low one may come first";
  }
  EXPECT_NEAR(deepest({bead, {{5, -5, 1.4}, {5, 5, 1.4}}}), 0.1, 1e-9) << "a travel counts too";
  EXPECT_EQ(deepest({{bead.from, bead.to}, {{5, -5, 1}, {5, 5, 1}}}), 0) << "but it lays nothing";
}

}  // namespace
}  // namespace slicegraph
