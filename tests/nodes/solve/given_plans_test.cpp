#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/scratch.hpp"
#include "solve/baselines/uniform.hpp"
#include "solve/files/read_plan.hpp"
#include "solve/policy/height_curve.hpp"

namespace slicegraph {
namespace {

std::vector<double> heights_in(const std::string& name, const std::string& text) {
  return read_plan(Scratch().write(name, text)).heights();
}

TEST(ReadPlan, TakesJsonAndHeightsInAnyLayout) {
  for (const char* text :
       {R"({"format": "slicegraph-plan", "version": 1, "z": [0, 0.2, 0.355]})", "[0.2, 0.355]",
        "z\r\n0\r\n0.2 # first\r\n\r\n355um\r\n", "0.2, 0.355", "0 0.2 3.55e-1"}) {
    EXPECT_THAT(heights_in("plan.txt", text), ElementsAre(0, 0.2, 0.355)) << text;
  }
  EXPECT_THAT(heights_in("p.json", R"({"z_step": 0.001875, "z": [0, 0.200625]})"),
              ElementsAre(0, 0.200625));
}

TEST(ReadPlan, RefusesWhatItCannotBeSureOf) {
  EXPECT_REFUSED(heights_in("p.txt", "0\n0,2\n0,4"),
                 "p.txt:2: expected a finite number, found '0,2' (write decimals");
  EXPECT_REFUSED(heights_in("p.txt", "0,2 0,4"), "write decimals");
  EXPECT_REFUSED(heights_in("p.txt", "0.2\n0.2"), "p.txt:2: heights must ascend");
  EXPECT_REFUSED(heights_in("p.txt", ""), "holds no layers");
  EXPECT_REFUSED(heights_in("p.json", R"({"z": [0, 2, 1]})"), "boundary 3 at 1 mm follows 2 mm");
  EXPECT_REFUSED(heights_in("p.json", R"({"z": [0, 0.2)"), "is no valid JSON");
  EXPECT_REFUSED(heights_in("p.json", R"({"version": 2, "z": [0, 1]})"), "format version 2");
}

TEST(ReadPlan, TakesFromGcodeTheHeightsAtWhichItExtrudes) {
  const std::string print =
      "M117 Z9 E9, hello\nG92 E0\nG1 Z.2 F600\ng1 x1 y1 e1 ; Z5\n"
      "G1 E0.5\nG1 Z0.6\nG0 X5\nG1 Z0.35\nG1 E1\nN7 G1X2E2*55\n"  // A hop, and a line without
                                                                  // blanks.
      "M83\nG91\nG1 Z0.25\nG90\nG2 X3 I1 E0.1\nG1 X9 E-1\nG1 Z10\nG1 X0 E-0.5\n";
  EXPECT_THAT(heights_in("a.gcode", print), ElementsAre(0, 0.2, 0.35, 0.6));
  EXPECT_THAT(heights_in("a.GCODE", "G1 Z0.3\nG1 X100 E9\n" + print),
              ElementsAre(0, 0.2, 0.35, 0.6))
      << "a purge line";
  EXPECT_THAT(heights_in("a.gcode", "G1 Z0.1\nG1 X100 E9\n;LAYER:0\n" + print),
              ElementsAre(0, 0.2, 0.35, 0.6));
  EXPECT_REFUSED(heights_in("a.gcode", ";LAYER:0\n" + print + "G1 Z0.3\nG1 X1 E1"),
                 "a.gcode:21: it prints at 0.3 mm after 0.6 mm");
  EXPECT_REFUSED(heights_in("a.gcode", "G28"), "extrudes no layers");
}

class HeightCurve : public testing::Test {
 protected:
  CostPtr cost = cost_from([](int, int) { return 0; }, 2000, 0.01);
  Plan plan = uniform_by_thickness({cost, limits_between(8, 30, 0.01)}, 20);
};

TEST_F(HeightCurve, FollowsThePlanAndTheShapeOfEachTool) {
  const auto at = [&](CurveEdit::Tool tool, double z) {
    return interpolate(height_curve(plan, {{tool, 10, 4, -0.1}}), z);
  };
  EXPECT_NEAR(at(CurveEdit::Tool::linear, 3), 0.2, 1e-12);
  EXPECT_NEAR(at(CurveEdit::Tool::linear, 12), 0.15, 1e-4);
  EXPECT_NEAR(at(CurveEdit::Tool::quadratic, 12), 0.125, 2e-4);
  EXPECT_NEAR(at(CurveEdit::Tool::quadratic, 10), 0.1, 2e-4);
}

TEST_F(HeightCurve, AnEditMovesNoBoundaryOutsideItsRange) {
  const Plan edited = edit_heights(plan, {{CurveEdit::Tool::quadratic, 10, 4, -0.1}}, false, cost);
  for (const int level : plan.levels) {
    if (level > 600 && level < 1400) continue;
    EXPECT_THAT(edited.levels, Contains(level));
  }
  for (int layer = 0; layer < edited.layer_count(); ++layer) {
    const double distance =
        std::min(1.0, std::abs((edited.z(layer) + edited.z(layer + 1)) / 2 - 10) / 4);
    EXPECT_NEAR(edited.thickness(layer), 10 + 10 * distance * distance, 1);
  }
}

TEST_F(HeightCurve, TheLimitsHoldWhateverTheEdit) {
  plan.limits.max_change = 2;
  plan.limits.pins = {{1000}};
  // The plan is checked against its limits as it is made.
  const Plan edited = edit_heights(
      plan, {{CurveEdit::Tool::linear, 10, 2, -5}, {CurveEdit::Tool::linear, 16, 3, 5}}, true,
      cost);
  const auto thickness_at = [&](int level) {
    return edited.thickness(std::ranges::upper_bound(edited.levels, level) - edited.levels.begin() -
                            1);
  };
  EXPECT_EQ(thickness_at(1000), 8);
  EXPECT_EQ(thickness_at(1600), 30);
  EXPECT_REFUSED(edit_heights(plan, {{CurveEdit::Tool::linear, 50, 1, 0.1}}, false, cost),
                 "lies outside the plan");
}

}  // namespace
}  // namespace slicegraph
