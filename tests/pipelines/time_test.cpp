#include <fmt/core.h>

#include <regex>

#include "helpers/pipeline_test.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

class Time : public PipelineTest {
 protected:
  Time() { model("pawn.stl", shapes::pawn()); }

  double seconds(const std::string& job) {
    run(job + " report=false");
    return json()["time_s"];
  }
  double replayed() { return read_with("replay_gcode", "out/print.gcode")["seconds"]; }
  /// How often a plan turns between thickening and thinning.
  static int turns(const std::vector<double>& z) {
    const std::vector<double> layers = thicknesses(z);
    int count = 0;
    double trend = 0;
    for (std::size_t i = 1; i < layers.size(); ++i) {
      const double change = layers[i] - layers[i - 1];
      if (change * trend < 0) ++count;
      if (change != 0) trend = change;
    }
    return count;
  }
};

TEST_F(Time, TheFileFillsTheBudgetAndAReplayAgrees) {
  model("ball.stl", shapes::lathe({{6, 0}, {12, 8}, {10, 14}, {1, 16}}));
  for (const std::string job :
       {"fdm model=pawn.stl", "fdm model=ball.stl firmware=klipper z_hop=0.2 acceleration=500",
        "fdm model=pawn.stl contour=medial steady=1 infill=1 scale=0.6"}) {
    SCOPED_TRACE(job);
    const double budget = std::round(1.1 * seconds(job + " layer=0.2"));
    const double taken = seconds(fmt::format("{} max_time={}s", job, budget));
    EXPECT_LE(taken, budget);
    EXPECT_GE(taken, 0.97 * budget);
    EXPECT_NEAR(replayed() / taken, 1, 0.03);
  }
  const std::string resin = "resin model=pawn.stl height=12 keeps_uneven_layers=true";
  const double budget = std::round(seconds(resin));
  const double taken = seconds(fmt::format("{} max_time={}s", resin, budget - 100));
  EXPECT_LE(taken, budget - 100);
  EXPECT_GE(taken, 0.97 * (budget - 100));
}

TEST_F(Time, ARefusalNamesATimeThatWorksAndAmpleTimeGivesTheFinestPlan) {
  for (const std::string job : {"fdm model=pawn.stl height=20", "resin model=pawn.stl height=8",
                                "handoff model=pawn.stl"}) {
    SCOPED_TRACE(job);
    const std::string message = refusal(1, job + " max_time=1min");
    std::smatch least;
    ASSERT_TRUE(std::regex_search(message, least, std::regex("est takes ([^\n]+)"))) << message;
    const double budget = parse_duration(least.str(1)).value();
    EXPECT_LE(seconds(fmt::format("{} max_time={}s", job, budget)), budget);
    refusal(1, fmt::format("{} max_time={}s", job, 0.97 * budget));

    run(job + " max_time=100h report=false");
    const double finest = json()["errors"]["volume_mm3"];
    run(job + " report=false");
    EXPECT_LT(finest, json()["errors"]["volume_mm3"]);
  }
}

TEST_F(Time, TheEstimateIsNearTheFileAndRanksThicknessesAlike) {
  model("block.stl", shapes::box({0, 0, 0}, {60, 50, 20}));
  for (const char* part : {"block.stl", "pawn.stl scale=1.5"}) {
    std::vector<double> planned;
    std::vector<double> written;
    for (const double layer : {0.1, 0.15, 0.16, 0.3}) {
      const std::string job = fmt::format(" model={} layer={}", part, layer);
      planned.push_back(seconds("handoff" + job));
      written.push_back(seconds("fdm" + job));
      EXPECT_NEAR(planned.back() / written.back(), 1, 0.1) << job;
    }
    // Two layers of 0.15 share their infill, and two of 0.16 do not.
    EXPECT_LT(written[1], written[2]) << part;
    EXPECT_LT(planned[1], planned[2]) << part;
  }
}

TEST_F(Time, UniformLayersSetTheBudgetInEveryPipeline) {
  for (const std::string pipeline :
       {"optimal", "profile", "quality", "voxel", "contours", "handoff", "fdm"}) {
    SCOPED_TRACE(pipeline);
    const std::string job = pipeline +
                            " model=pawn.stl height=20 metric=volume_error machine=filament"
                            " report=false";
    run(job + " layer=0.2 top=cover pin_flats=false");
    const auto uniform = json();
    run(job + " same_time_as=0.2");
    EXPECT_LE(json()["time_s"], uniform["time_s"].get<double>() + 1e-3);
    EXPECT_LT(json()["errors"]["volume_mm3"], 0.9 * uniform["errors"]["volume_mm3"].get<double>());
    run(job + " same_error_as=0.2");
    EXPECT_LT(json()["time_s"], 0.95 * uniform["time_s"].get<double>());
    EXPECT_LE(json()["errors"]["volume_mm3"], uniform["errors"]["volume_mm3"].get<double>() + 1e-6);
  }
  EXPECT_THAT(refusal(2, "handoff model=pawn.stl same_time_as=0.2 layers=100"),
              AllOf(HasSubstr("layers"), HasSubstr("same_time_as")));
  EXPECT_THAT(command("run handoff model=pawn.stl same_time_as=0.5").err,
              HasSubstr("same_time_as=0.5 clashes with the thicknesses of 0.08 to 0.3 mm"));
}

TEST_F(Time, PrintsAreComparedWithUniformLayers) {
  model("post.stl", shapes::together({shapes::box({0, 0, 0}, {60, 60, 3}),
                                      shapes::moved(shapes::lathe({{4, 0}, {1, 20}}),
                                                    Transform::translation({30, 30, 3}))}));
  for (const std::string job : {"handoff model=post.stl", "fdm model=post.stl",
                                "resin model=post.stl scale=0.3 keeps_uneven_layers=true"}) {
    SCOPED_TRACE(job);
    EXPECT_THAT(
        run(job).out,
        testing::ContainsRegex(
            "Uniform: .*, volume error .*\nPlanned: .*\nThat is .* error, in .* time.\nNext: "));
    EXPECT_THAT(folder.read("out/report.html"),
                HasSubstr("</h1>\n<div class=\"account\">\n<p>Uniform: "));
    const auto uniform = json()["uniform"];
    const double real =
        seconds(fmt::format("{} layer={} top=cover pin_flats=false", job, uniform["layer"].dump()));
    EXPECT_NEAR(uniform["time_s"].get<double>() / real, 1, 0.05);
    EXPECT_NEAR(uniform["volume_mm3"], json()["errors"]["volume_mm3"], 1e-6);
  }
}

TEST_F(Time, SteadyPlansTurnLessAndCountTheStepAfterTheFirstLayer) {
  const std::string job = "handoff model=pawn.stl layers=210 report=false";
  const int plain = turns(heights(job));
  const double error = json()["errors"]["volume_mm3"];
  EXPECT_LE(turns(heights(job + " steady=1")), 0.6 * plain);
  EXPECT_LE(json()["errors"]["volume_mm3"], 1.02 * error);

  model("ball.stl", shapes::sphere(10));
  const std::string ball = "handoff model=ball.stl layers=100 report=false";
  EXPECT_LT(thicknesses(heights(ball))[1], 0.15);
  EXPECT_GE(thicknesses(heights(ball + " steady=100"))[1], 0.19);
  EXPECT_THAT(run("handoff model=ball.stl layer=0.2 steady=1").err,
              HasSubstr("steady has no effect"));
}

TEST_F(Time, ALipStepsOutNoFartherThanAsked) {
  const double lean = 2.1445;  // The tangent of 65 degrees.
  model("lip.stl",
        shapes::together({shapes::lathe({{1, 0}, {1, 6}, {1 + lean, 7}, {1 + lean, 8}}),
                          shapes::moved(shapes::sphere(20), Transform::translation({40, 0, 0}))}));
  const auto farthest_step = [&](const std::string& more) {
    const std::vector<double> z = heights("handoff model=lip.stl report=false " + more);
    const auto radius = [&](std::size_t i) {
      return lean * std::clamp((z[i] + z[i + 1]) / 2, 6., 7.);
    };
    double most = 0;
    for (std::size_t i = 1; i + 1 < z.size(); ++i) most = std::max(most, radius(i) - radius(i - 1));
    return most;
  };
  EXPECT_GT(farthest_step(""), 0.25);
  EXPECT_LE(farthest_step("max_overhang_step=0.225"), 0.225);
  EXPECT_GT(farthest_step("min_overhang_layer=0.25"), 0.25 * lean - 1e-6);
  EXPECT_THAT(refusal(1, "handoff model=lip.stl max_overhang_step=0.225 min_overhang_layer=0.2"),
              AllOf(HasSubstr("max_overhang_step"), HasSubstr("min_overhang_layer")));
}

TEST_F(Time, ABridgeGetsAFullStrandOnAnyLayer) {
  model("table.stl",
        shapes::together({shapes::box({0, 0, 0}, {3, 10, 3}), shapes::box({17, 0, 0}, {20, 10, 3}),
                          shapes::box({0, 0, 3}, {20, 10, 5})}));
  for (const double layer : {0.08, 0.1, 0.3}) {
    run(fmt::format("fdm model=table.stl layer={} report=false", layer));
    int bridges = 0;
    const auto found = read_with("read_gcode", "out/print.gcode");
    for (const auto& each : found["layers"]) {
      if (!each["length"].contains("Bridge infill")) continue;
      ++bridges;
      EXPECT_GE(each["volume"]["Bridge infill"].get<double>(),
                0.08 * each["length"]["Bridge infill"].get<double>());
    }
    EXPECT_GT(bridges, 0) << layer;
  }
}

TEST_F(Time, APlainOuterWallKeepsOneSpeed) {
  model("cube.stl", shapes::box({0, 0, 0}, {12, 12, 12}));
  run("fdm model=cube.stl layer=0.1 report=false");
  const auto speeds = read_with("replay_gcode", "out/print.gcode")["wall_speeds"];
  ASSERT_EQ(speeds[1].size(), 1);
  for (std::size_t layer = 2; layer < speeds.size(); ++layer)
    EXPECT_EQ(speeds[layer], speeds[1]) << layer;
}

}  // namespace
}  // namespace slicegraph
