#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

using testing::Ge;
using testing::Le;

class Optimal : public PipelineTest {
 protected:
  Optimal() { model("pawn.stl", shapes::pawn()); }
  double volume_error() { return json()["errors"]["volume_mm3"]; }
};

TEST_F(Optimal, WritesThePlanTheCurveAndAReport) {
  const auto z = heights("optimal model=pawn.stl layers=200");
  EXPECT_THAT(folder.list("out"), ElementsAre("curve.csv", "plan.json", "report.html", "run.json"));
  EXPECT_EQ(json()["format"], "slicegraph-plan");
  EXPECT_EQ(json()["version"], 1);
  ASSERT_EQ(z.size(), 201);
  EXPECT_EQ(z[1], 0.2);
  EXPECT_GE(z.back(), 42);
  EXPECT_THAT(thicknesses(z), Each(AllOf(Ge(0.1), Le(0.3))));
  EXPECT_THAT(z, testing::IsSupersetOf({2.35, 6.85, 27.77}))
      << "ledges attract boundaries without pins";

  const NumberTable curve = table("out/curve.csv");
  EXPECT_THAT(curve.header, ElementsAre("layers", "volume_error_mm3"));
  EXPECT_EQ(curve.rows.front().values[0], 141);
  EXPECT_EQ(curve.rows.back().values[0], 419);
  EXPECT_THAT(curve.rows[200 - 141].values, ElementsAre(200, DoubleNear(volume_error(), 1e-8)));
  EXPECT_THAT(folder.read("out/report.html"),
              AllOf(HasSubstr("against layer count"), HasSubstr("Thickness over height"),
                    HasSubstr("uniform layers"), Not(HasSubstr("http"))));
}

TEST_F(Optimal, PicksByErrorOrSaysWhatItPicked) {
  EXPECT_THAT(run("optimal model=pawn.stl report=false").out,
              HasSubstr("the knee of the error curve"));
  EXPECT_THAT(folder.list("out"), Not(Contains("report.html")));
  const NumberTable curve = table("out/curve.csv");
  const double bound = (curve.rows[50].values[1] + curve.rows[51].values[1]) / 2;
  EXPECT_EQ(heights("optimal model=pawn.stl max_error=" + std::to_string(bound)).size() - 1,
            curve.rows[51].values[0]);
}

TEST_F(Optimal, OutputIsTheSameOnAnyNumberOfThreads) {
  for (const std::string job :
       {"optimal model=pawn.stl machine=filament max_time=40min max_change=0.03 topology=1 "
        "pin_flats=true",
        "profile model=pawn.stl metric=formula density=abs(nx*z) reduce=sum sampling=rays",
        "evaluate model=pawn.stl layer=0.2"}) {
    run(job + " --threads 1 -o one");
    run(job + " --threads 3 -o three");
    for (const std::string& name : folder.list("one")) {
      EXPECT_TRUE(name == "run.json" || folder.read("one/" + name) == folder.read("three/" + name))
          << job << ": " << name;
    }
  }
}

TEST_F(Optimal, StartsAndEndsAsAsked) {
  model("block.stl", shapes::box({0, 0, 5}, {2, 2, 15.1}));
  const std::string sheets = "optimal model=block.stl first_layer=0 thicknesses=4,5 layers=3";
  EXPECT_GT(heights(sheets).back(), 10.1);
  EXPECT_THAT(refusal(1, sheets + " top=exact"), HasSubstr("top=exact"));
  // Only from below the bed can a boundary meet both the wide disc's bottom and its top.
  model("table.stl", shapes::lathe({{1, 0}, {1, 3}, {9, 3}, {9, 7}}));
  EXPECT_THAT(heights("optimal model=table.stl thicknesses=4 start_below=true"),
              ElementsAre(-1, 3, 7));
}

TEST_F(Optimal, MaxCuspBoundsEveryLayerAtAPrice) {
  run("optimal model=pawn.stl layers=230");
  const double unbounded = volume_error();
  run("optimal model=pawn.stl layers=230 max_cusp=0.11");
  EXPECT_LE(json()["errors"]["max_cusp_mm"], 0.11);
  EXPECT_GT(volume_error(), unbounded);
  EXPECT_THAT(refusal(1, "optimal model=pawn.stl max_cusp=0.05"),
              HasSubstr("the smallest bound on the cusp that works is 0.0"));
}

TEST_F(Optimal, TopologySavesAThinPlate) {
  // A small plate of 0.1 floats beside a cone, which wants the layers for itself.
  model("plate.stl", shapes::together({shapes::lathe({{20, 0}, {0, 3}}),
                                       shapes::box({25, 0, 1.73}, {25.5, 0.5, 1.83})}));
  const auto survives = [](const std::vector<double>& z) {
    for (std::size_t i = 1; i < z.size(); ++i) {
      if (std::min(z[i], 1.83) - std::max(z[i - 1], 1.73) > (z[i] - z[i - 1]) / 2 + 1e-9)
        return true;
    }
    return false;
  };
  const std::string job = "optimal model=plate.stl layers=12 ";
  EXPECT_FALSE(survives(heights(job)));
  EXPECT_TRUE(survives(heights(job + "topology=1000")));
  EXPECT_THAT(table("out/curve.csv").rows[1].values,
              ElementsAre(12, DoubleNear(volume_error(), 1e-8)));
}

TEST_F(Optimal, ATimeBudgetIsKeptAndBeatsEveryCountThatFits) {
  run("optimal model=pawn.stl machine=filament max_time=40min");
  EXPECT_LE(json()["time_s"], 2400);
  const NumberTable curve = table("out/curve.csv");
  ASSERT_THAT(curve.header, ElementsAre("layers", "volume_error_mm3", "time_s"));
  for (const auto& row : curve.rows)
    EXPECT_TRUE(row.values[2] > 2400 || row.values[1] >= volume_error());
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr("against time"));
  EXPECT_THAT(refusal(1, "optimal model=pawn.stl max_time=1min"), HasSubstr("the fastest takes"));
}

TEST_F(Optimal, EveryShippedMachinePlansAndHoldsItsLimits) {
  model("ball.stl", shapes::sphere(10, 32));
  for (const auto& [name, thinnest, thickest] : {std::tuple{"filament", 0.08, 0.3},
                                                 {"resin", 0.025, 0.1},
                                                 {"laser", 4.0, 10.0},
                                                 {"ultimaker2", 0.1, 0.3},
                                                 {"ember", 0.025, 0.1}}) {
    EXPECT_THAT(thicknesses(heights(std::string("optimal model=ball.stl machine=") + name)),
                Each(AllOf(Ge(thinnest), Le(thickest))));
    EXPECT_GT(json()["time_s"], 0) << name;
  }
  EXPECT_THAT(thicknesses(heights("optimal model=ball.stl machine=laser max_layer=6")),
              Each(Le(6)));
  EXPECT_THAT(refusal(1, "optimal model=ball.stl machine=ember scale=3"),
              HasSubstr("ball.stl does not fit the build volume"));
  EXPECT_THAT(refusal(1, "optimal model=ball.stl machine=resin max_layer=0.2"),
              HasSubstr("exposure table covers only"));
  EXPECT_THAT(refusal(2, "optimal model=ball.stl machine=resin layer=0.2"),
              HasSubstr("layer=0.2 is outside the limits of 0.025 to 0.1 mm"));
}

TEST_F(Optimal, BadInputGetsOneLineAndTheRightStatus) {
  folder.write("empty.stl", "");
  folder.write("cut.3mf", "PK");
  folder.write("cut.stl", folder.read("pawn.stl").substr(0, 5000));
  folder.write("nan.obj", "v 0 0 NaN");
  for (const auto& [status, values, cause] :
       {std::tuple{1, "model=absent.stl", "absent.stl: cannot be read"},
        {1, "model=empty.stl", "empty.stl: is empty"},
        {1, "model=cut.3mf", "cut.3mf: is cut off"},
        {1, "model=cut.stl", "cut.stl: is cut off"},
        {1, "model=nan.obj", "nan.obj:1: expected a finite number"},
        {1, "model=pawn.stl layers=9", "the feasible counts are 141 to 419"},
        {1, "model=pawn.stl z_step=0.05um max_change=0.02", "coarsen z_step"},
        {2, "", "model=... is required"},
        {2, "model=pawn.stl min_layer=0.4", "command line: the limits allow no thickness"},
        {2, "model=pawn.stl layers=0", "layers must be >= 1"},
        {2, "model=pawn.stl layers=200 max_error=9", "either layers or max_error"},
        {2, "model=pawn.stl process=resn", "did you mean 'resin'?"},
        {2, "model=pawn.stl up=w", "up must be an axis"},
        {2, "model=pawn.stl units=inhc", "did you mean 'inch'?"},
        {2, "model=pawn.stl max_layer=0,3", "write decimals with a point"}}) {
    const std::string message = refusal(status, std::string("optimal ") + values);
    EXPECT_THAT(message, HasSubstr(cause));
    EXPECT_EQ(std::ranges::count(message, '\n'), 1) << message;
  }
}

TEST_F(Optimal, NamesStayTextInTheReport) {
  model("<b>a,b&'.stl", shapes::box({0, 0, 0}, {1, 1, 1}));
  run("optimal model=<b>a,b&'.stl");
  EXPECT_THAT(folder.read("out/report.html"),
              AllOf(HasSubstr("&lt;b&gt;a,b&amp;&#39;.stl"), Not(HasSubstr("<b>a,b"))));
}

}  // namespace
}  // namespace slicegraph
