#include <fmt/core.h>

#include "helpers/pipeline_test.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

class TrueUnits : public PipelineTest {
 protected:
  TrueUnits() { model("pawn.stl", shapes::pawn()); }

  /// The plan by a sum of `c`, the cusp, `r`, the roughness, and `v`, the volume error.
  nlohmann::json by_sum(const char* costs, const char* factors) {
    folder.write("sum.yaml", fmt::format(R"(slicegraph: 1
inputs: [mesh, limits]
nodes:
  c: {{use: metric.cusp, in: [mesh, limits]}}
  r: {{use: metric.roughness, in: [mesh, limits]}}
  v: {{use: metric.volume_error, in: [mesh, limits]}}
  s: {{use: metric.sum, in: {{costs: [{}]}}, with: {{factors: [{}]}}}}
outputs: {{cost: s}}
)",
                                         costs, factors));
    run("optimal pawn.stl metric=sum.yaml layers=200");
    return json();
  }
};

TEST_F(TrueUnits, ATermWithTheFactorZeroLeavesASumAsItWas) {
  run("optimal pawn.stl layers=200");
  const auto alone = json();
  for (const auto& sum : {by_sum("c, v", "0, 1"), by_sum("v, c", "1, 0")}) {
    EXPECT_EQ(sum["z"], alone["z"]);
    EXPECT_EQ(sum["errors"].at("combined_mm3"), alone["errors"]["volume_mm3"]);
  }
}

TEST_F(TrueUnits, ASumDoesNotDependOnTheOrderOfItsTerms) {
  const auto mixed = by_sum("c, r, v", "20, 0.3, 1");
  EXPECT_EQ(by_sum("v, r, c", "1, 0.3, 20"), mixed);
  EXPECT_TRUE(mixed["errors"].contains("combined")) << "an amount without a unit";

  const auto alike = by_sum("c, r", "1, 0.1");
  EXPECT_EQ(by_sum("r, c", "0.1, 1"), alike);
  EXPECT_TRUE(alike["errors"].contains("mean_combined_mm"));
}

TEST_F(TrueUnits, AnExtentIsComparedWithUniformLayersByTheMeanThatWasMinimised) {
  const std::string out = run("handoff pawn.stl metric=cusp same_time_as=0.2").out;
  const auto plan = json();
  const double ours = plan["errors"]["mean_cusp_mm"];
  const double theirs = plan["uniform"]["mean_cusp_mm"];
  const std::string verdict = fmt::format("{}% less", std::round(100 * (1 - ours / theirs)));
  EXPECT_THAT(out, AllOf(HasSubstr("mean cusp " + show(theirs, 3) + " mm"),
                         HasSubstr("That is " + verdict + " error")));
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr(verdict));
}

TEST_F(TrueUnits, TheCurveOfAnExtentHasTheMeansOfItsPlans) {
  for (const std::string limits : {"", "start_below=true thicknesses=0.1,0.2,0.4"}) {
    run("optimal pawn.stl metric=cusp layers=120 max_layer=0.4 " + limits);
    const double mean = json()["errors"]["mean_cusp_mm"];
    const std::vector<double> counts = column("out/curve.csv", "layers");
    const auto row = std::ranges::find(counts, 120) - counts.begin();
    EXPECT_NEAR(column("out/curve.csv", "mean_cusp_error_mm").at(row), mean, 1e-9) << limits;
    EXPECT_THAT(folder.read("out/report.html"),
                AllOf(HasSubstr("Mean cusp against layer count"), HasSubstr("mean cusp, mm")));
  }
}

TEST_F(TrueUnits, TheLowerBoundOfAnExtentIsAMean) {
  const std::string out = run("optimal pawn.stl metric=cusp machine=filament max_time=40min").out;
  const auto plan = json();
  ASSERT_EQ(plan.at("lower_bound_of"), "mean_cusp_mm");
  const double bound = plan["lower_bound"];
  const double mean = plan["errors"]["mean_cusp_mm"];
  EXPECT_THAT(bound / mean, AllOf(testing::Gt(0.99), testing::Lt(1)));
  EXPECT_THAT(out, HasSubstr("gets below a mean of " + show(bound, 3) + " mm"));
}

TEST_F(TrueUnits, ARefusedTotalOfAnExtentComesWithItsMean) {
  run("optimal pawn.stl metric=cusp");
  const double least = std::ranges::min(column("out/curve.csv", "mean_cusp_error_mm"));
  EXPECT_THAT(command("optimal pawn.stl metric=cusp max_error=0.1").err,
              HasSubstr("(a mean of " + show(least, 5) + " mm)"));
}

TEST_F(TrueUnits, TheBestPoseHasTheMeanOfItsPlan) {
  run("orient pawn.stl directions=10 tolerance=0.15");
  EXPECT_NEAR(json("out/orient.json")["best"][0].at("mean_error"), json()["errors"]["mean_cusp_mm"],
              1e-9);
}

}  // namespace
}  // namespace slicegraph
