#include "helpers/probe_test.hpp"

namespace slicegraph {
namespace {

class Experiments : public ProbeTest {
 protected:
  void sweep(const std::string& text) {
    const Exit outcome = cached("sweep " + text);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(outcome.err, "");
    EXPECT_THAT(folder.read("out/report.html"), testing::ContainsRegex("<circle|<rect"));
  }
  std::vector<double> numbers(const std::string& heading) {
    std::vector<double> values;
    for (const std::string& text : texts(heading)) values.push_back(std::stod(text));
    return values;
  }
};

TEST_F(Experiments, FinerBinsNeedNoMoreLayers) {
  sweep("mao-table-1");
  const auto counts = numbers("layer_count");
  ASSERT_EQ(counts.size(), 3 * 6);
  for (std::size_t first = 0; first < counts.size(); first += 6) {
    EXPECT_GE(counts[first], counts[first + 2]);
    EXPECT_GE(counts[first + 2], counts[first + 5]);
  }
}

TEST_F(Experiments, TheOptimalPlanHoldsTheCuspWithFewerLayersThanTheFinest) {
  model("mine.stl", shapes::sphere(10));
  sweep("mao-table-3 model=mine.stl");
  EXPECT_THAT(texts("case"), ElementsAre("coarsest", "optimal", "greedy", "finest"));
  EXPECT_THAT(numbers("layer_count"),
              ElementsAre(134, AllOf(testing::Gt(134), testing::Lt(250)), testing::_, 400));
  EXPECT_LE(numbers("max_cusp_mm")[1], 0.065 + 1e-9);
}

TEST_F(Experiments, NoSolversCurveLiesBelowTheOptimalOne) {
  sweep("alexa-curves");
  const auto errors = numbers("volume_mm3");
  ASSERT_EQ(errors.size(), 3 * 4 * 6);
  for (std::size_t i = 0; i < errors.size(); ++i)
    EXPECT_GE(errors[i], errors[i / 24 * 24 + i % 6] - 1e-9) << i;
}

TEST_F(Experiments, TheMedialAxisIsNoWorseThanSections) {
  model("mine.stl", shapes::lathe({{4, 0}, {1, 2}, {3, 2.5}, {0, 4}}));
  sweep("liu-contours model=mine.stl layer=0.3");
  const auto errors = numbers("mean_contour_distance_mm");
  EXPECT_LT(errors[1], errors[0]);
  EXPECT_LE(errors[3], errors[1]);
}

TEST_F(Experiments, AnEmptyTopLayerDoesNotSwampTheContourErrors) {
  model("brick.stl", shapes::brick());
  sweep("liu-contours model=brick.stl layer=0.15");
  const auto errors = numbers("mean_contour_distance_mm");
  EXPECT_LE(errors[3], 1.05 * errors[0]);
}

TEST_F(Experiments, SuhsTableComesOut) {
  sweep("suh-sphere tolerance=0.010in");
  const auto near = [](double count) { return testing::DoubleNear(count, count / 100); };
  EXPECT_THAT(numbers("layer_count"), ElementsAre(near(626), near(626), near(1000)));
}

TEST_F(Experiments, OptimalPlansBeatUniformOnesInTimeAndInError) {
  model("pawn.stl", shapes::pawn());
  sweep("alexa-equal-time model=pawn.stl");
  const auto errors = numbers("volume_mm3");
  const auto times = numbers("time_s");
  EXPECT_LE(errors[1], errors[0]);
  EXPECT_LT(times[1], times[0]);
  EXPECT_LE(times[3], times[2]);
  EXPECT_LT(errors[3], errors[2]);
}

TEST_F(Experiments, AdaptiveLayersTakeLongerThanTheCoarsestAndLessThanTheFinest) {
  model("mine.stl", shapes::sphere(10));
  sweep("wasserfall-time model=mine.stl");
  const auto times = numbers("time_s");
  EXPECT_THAT(times[1], AllOf(testing::Gt(times[0]), testing::Lt(times[2])));
}

}  // namespace
}  // namespace slicegraph
