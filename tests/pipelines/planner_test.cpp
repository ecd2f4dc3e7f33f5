// Every pipeline plans in the same way, and what is asked for holds or is refused.
#include <fmt/core.h>

#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

using testing::IsSupersetOf;
using testing::Le;

class Planner : public PipelineTest {
 protected:
  Planner() {
    model("pawn.stl", shapes::pawn());
    folder.write("mine.yaml", R"yaml(slicegraph: 1
inputs: [mesh, limits]
nodes: {cost: {use: metric.formula, in: [mesh, limits], with: {density: "max(nz, -0.5 * nz)", name: mine}}}
outputs: {cost: cost})yaml");
  }

  /// A cone with ledges at 5 and 5.15 mm. Only a layer of 0.15 mm fits between them.
  void close_flats() {
    model("flats.stl",
          shapes::lathe({{30, 0}, {20, 5}, {17, 5}, {16.7, 5.15}, {16, 5.15}, {6, 10}}));
  }

  std::vector<double> per_layer(const std::string& key) {
    std::vector<double> errors = json()["per_layer"].at(key);
    return {errors.begin() + 1, errors.end()};  // A fixed first layer is exempt from bounds.
  }
  static std::size_t lines_of(const std::string& text) { return std::ranges::count(text, '\n'); }
};

TEST_F(Planner, EveryPipelineTakesTheUsersMetricAndGivesTheSamePlan) {
  const std::string job =
      " model=pawn.stl height=8 metric=mine.yaml tolerance=0.06 measure=volume_error report=false "
      "min_layer=0.04 max_layer=0.1 z_step=0.01 first_layer=0.05 top=exact pin_flats=false "
      "max_change=0.03 pixel=0.1";
  const auto expected = heights("profile" + job);
  const auto errors = json()["errors"];
  EXPECT_THAT(per_layer("mine_mm"), Each(Le(0.06)));
  for (const std::string pipeline :
       {"optimal", "quality", "handoff", "fdm", "resin keeps_uneven_layers=true", "studio",
        "contours contour=middle", "laser machine= kerf=0"}) {
    EXPECT_EQ(heights(pipeline + job), expected) << pipeline;
    EXPECT_EQ(json()["errors"]["volume_mm3"], errors["volume_mm3"]) << pipeline;
  }
  run("voxel voxel=0.05" + job);
  EXPECT_THAT(per_layer("mine_mm"), Each(Le(0.06)));
}

TEST_F(Planner, TheSearchAndThePlanShareOneTolerance) {
  for (const std::string metric : {"metric=cusp", ""}) {
    run("handoff model=pawn.stl up=auto directions=10 tolerance=0.1 " + metric);
    EXPECT_THAT(per_layer("cusp_mm"), Each(Le(0.1)));
  }
}

TEST_F(Planner, AQualityHoldsTogetherWithAllElse) {
  const std::string job = "handoff model=pawn.stl quality=0.5 ";
  const auto plain = heights(job);
  // Wasserfall et al., equations 5 to 7, for layers of 0.08 to 0.3 mm.
  const double surface = std::lerp(0.18403 * 0.08, 0.68403 * 0.3, 0.5);
  EXPECT_THAT(refusal(1, "handoff model=pawn.stl quality=0.2 max_time=19min"),
              HasSubstr("max_time=19min 00s clashes with quality=0.2"));
  EXPECT_THAT(refusal(1, job + "layer=0.2"), AllOf(HasSubstr("uniform"), HasSubstr("quality=0.5")));

  run(job + "max_time=25min");
  EXPECT_THAT(json()["time_s"].get<double>(), AllOf(Le(1500), testing::Ge(1450)));
  EXPECT_THAT(per_layer("wasserfall_mm"), Each(Le(surface)));
  run(job + "max_error=30");
  EXPECT_LE(json()["errors"]["volume_mm3"], 30);
  EXPECT_THAT(per_layer("wasserfall_mm"), Each(Le(surface)));
  run(job + "max_cusp=0.15");
  EXPECT_THAT(per_layer("cusp_mm"), Each(Le(0.15)));
  EXPECT_THAT(per_layer("wasserfall_mm"), Each(Le(surface)));
  EXPECT_EQ(heights(job + "max_layer_error=2"), plain);
  run(job + "max_layer_error=1");
  EXPECT_THAT(per_layer("volume_mm3"), Each(Le(1)));

  const auto careful = heights(job + "metric=wasserfall topology=1000");
  EXPECT_NE(careful, heights(job + "metric=wasserfall"));
  EXPECT_EQ(careful,
            heights("quality model=pawn.stl machine=filament max_change=0.05 topology=1000"));
}

TEST_F(Planner, ADefaultPinGivesWayToABoundAndTheLargerFaceStays) {
  close_flats();
  EXPECT_THAT(heights("profile model=flats.stl tolerance=0.2"), IsSupersetOf({5.0, 5.15}));
  for (const std::string job :
       {"profile tolerance=0.1", "profile max_cusp=0.1", "handoff max_cusp=0.1"}) {
    EXPECT_THAT(run(job + " model=flats.stl").err,
                HasSubstr("the level face at 5.15 mm falls inside a layer, and will print slightly "
                          "too high or low: pin_flats is only a default"));
    EXPECT_THAT(json()["z"], Contains(5.0)) << job;
    EXPECT_THAT(per_layer("cusp_mm"), Each(Le(0.1))) << job;
  }
  EXPECT_THAT(refusal(1, "profile model=flats.stl tolerance=0.1 pin_flats=true"),
              HasSubstr("tolerance=0.1 clashes with the level faces (pin_flats)"));
}

TEST_F(Planner, DefaultsGiveWayToACountOrATime) {
  EXPECT_THAT(run("handoff model=pawn.stl layers=141").err, HasSubstr("gives way to layers=141"));
  EXPECT_EQ(json()["layer_count"], 141);
  EXPECT_THAT(refusal(1, "handoff model=pawn.stl layers=141 pin_flats=true"),
              HasSubstr("layers=141 clashes with the level faces"));
  EXPECT_THAT(run("handoff model=pawn.stl ranges=10..11:0.1,11..12.2:0.3").err,
              HasSubstr("max_change=0.05 is only a default"));
  EXPECT_THAT(run("handoff model=pawn.stl pins=0.1").err, HasSubstr("the first layer is free"));
  EXPECT_EQ(json()["z"][1], 0.1);
}

TEST_F(Planner, TheDefaultStepSuitsGivenThicknessesAndRoundingIsToldOf) {
  EXPECT_THAT(thicknesses(heights("optimal model=pawn.stl thicknesses=0.125 first_layer=0")),
              Each(0.125));
  EXPECT_THAT(run("optimal model=pawn.stl pins=3.333").err,
              HasSubstr("pins: 3.333 mm becomes 3.33 mm"));
}

TEST_F(Planner, UniformLayersAreEvenWhateverTheLevelFaces) {
  const auto layers = thicknesses(heights("profile model=pawn.stl solver=uniform layers=200"));
  ASSERT_EQ(layers.size(), 200);
  const auto [thinnest, thickest] = std::minmax_element(layers.begin() + 1, layers.end());
  EXPECT_LE(*thickest - *thinnest, 0.0101);
}

TEST_F(Planner, UniformLayersStartBelowThePartWhereThatGivesTheLeastError) {
  model("step.stl", shapes::lathe({{4, 0}, {4, 0.1}, {9, 0.1}, {9, 1.9}}));
  const std::string job = " model=step.stl start_below=true ";
  double least = 1e9;
  for (int offset = 0; offset < 30; ++offset) {
    std::string text;
    for (int level = -offset; level < 220; level += 30)
      text += std::to_string(level / 100.0) + "\n";
    folder.write("plan.txt", text);
    run("optimal plan=plan.txt" + job);
    least = std::min(least, json()["errors"]["volume_mm3"].get<double>());
  }
  for (const std::string uniform : {"solver=uniform layers=7 thicknesses=0.3", "layer=0.3"}) {
    EXPECT_EQ(heights(fmt::format("optimal {}{}", uniform, job)).front(), -0.2);
    EXPECT_EQ(json()["errors"]["volume_mm3"], least);
  }
}

TEST_F(Planner, APartThinnerThanTheFirstLayerGetsOneLayer) {
  model("disc.stl", shapes::box({0, 0, 0}, {20, 20, 0.1}));
  EXPECT_THAT(run("handoff model=disc.stl").err, HasSubstr("first_layer=0.2 is only a default"));
  EXPECT_THAT(json()["z"], ElementsAre(0, 0.1));
  EXPECT_THAT(run("profile model=disc.stl first_layer=0.2").err,
              HasSubstr("top=exact is only a default"));
  EXPECT_THAT(json()["z"], ElementsAre(0, 0.2));
  EXPECT_THAT(refusal(1, "profile model=disc.stl first_layer=0.2 top=exact"),
              AllOf(HasSubstr("first layer"), HasSubstr("top=exact")));
}

TEST_F(Planner, TheSheetsInStockAreThoseThatALayerMayHave) {
  EXPECT_THAT(thicknesses(heights("laser model=pawn.stl sheets=3,5 layer=3")), Each(3));
  EXPECT_THAT(refusal(2, "laser model=pawn.stl sheets=3,5 layer=4"), HasSubstr("3, 5 mm"));
}

TEST_F(Planner, CheckAndRunAgreeOnContourRules) {
  folder.write("rule.yaml", R"(slicegraph: 1
inputs: [mesh, plan]
nodes: {layers: {use: contour.top, in: [mesh, plan]}}
outputs: {layers: layers})");
  const std::string job = "contours model=pawn.stl height=4 contour=";
  for (const std::string rule :
       {"majority", "contour.top", "rule.yaml", "top max_distance=0.2", "majority max_distance=0.2",
        "top max_distance=0.2 layer=0.2", "none"}) {
    const int status = command(fmt::format("run {}{}", job, rule)).status;
    EXPECT_EQ(status, rule == "none" || rule.starts_with("majority ") || rule.ends_with("layer=0.2")
                          ? 2
                          : 0)
        << rule;
    EXPECT_EQ(command(fmt::format("check {}{}", job, rule)).status, status) << rule;
  }
  run(job + "top -o named");
  run(job + "rule.yaml");
  EXPECT_EQ(folder.read("out/layers.cli"), folder.read("named/layers.cli"));
}

TEST_F(Planner, TwoMeasuresOfOneNameAreBothKept) {
  folder.write("p.yaml", R"yaml(slicegraph: 1
nodes:
  mesh:   {use: parts/placed, expose: true}
  limits: {use: parts/limits, in: [mesh]}
  cost:   {use: metric.cusp, in: [mesh, limits]}
  peak:   {use: metric.cusp, in: [mesh, limits], with: {layer_error: peak}}
  one:    {use: metric.formula, in: [mesh, limits], with: {density: "1"}}
  two:    {use: metric.formula, in: [mesh, limits], with: {density: "2"}}
  solved: {use: solve.fewest_layers, in: [cost, limits]}
  plan:   {use: metric.measure, in: [solved.plan, costs: [cost, peak, one, two]]}
  save:   {use: write.plan, in: [plan]})yaml");
  run("p.yaml model=pawn.stl");
  const auto errors = json()["errors"];
  EXPECT_EQ(errors.size(), 8);
  EXPECT_GT(errors.at("mean_cusp_peak_mm"), errors.at("mean_cusp_mm"));
  EXPECT_NEAR(errors.at("mean_formula_two_mm"), 2 * errors.at("mean_formula_mm").get<double>(),
              1e-9);
}

TEST_F(Planner, MeasureScoresAPlanAsEvaluateDoes) {
  run("handoff model=pawn.stl metric=mine.yaml measure=volume_error,metric.cusp,mine.yaml -o "
      "planned");
  const auto errors = json("planned/plan.json")["errors"];
  EXPECT_EQ(errors.size(), 6);
  EXPECT_EQ(json("planned/run.json")["figures"]["volume_mm3"], errors["volume_mm3"]);
  run("evaluate model=pawn.stl plan=planned/plan.json measure=mine.yaml");
  for (const auto& error : errors.items())
    EXPECT_EQ(json()["errors"].at(error.key()), error.value());
}

TEST_F(Planner, AWiderNozzleHasOneLineWidth) {
  const std::string job = "fdm model=pawn.stl height=10 nozzle=0.8 ";
  run(job + "line_width=0.9 -o stated");
  run(job);
  EXPECT_EQ(json("out/run.json")["parameters"]["line_width"], 0.9);
  EXPECT_EQ(folder.read("out/curve.csv"), folder.read("stated/curve.csv"));
  EXPECT_EQ(folder.read("out/print.gcode"), folder.read("stated/print.gcode"));
  EXPECT_THAT(command("describe fdm nozzle=0.8").out,
              HasSubstr("line_width (length > 0, default 0.9)"));
}

TEST_F(Planner, DescribeGivesTheDefaultsThatARunUses) {
  EXPECT_THAT(command("describe handoff").out, HasSubstr("min_layer (length > 0, default 0.08)"));
  for (const std::string pipeline :
       {"optimal", "profile", "quality", "handoff", "fdm", "resin", "contours", "studio"}) {
    const std::string job = pipeline + " model=pawn.stl height=3";
    std::string stated;
    const std::string help = command("describe " + job).out;
    for (const std::string_view line : split(help, "\n")) {
      const std::size_t at = line.find(", default ");
      if (at != std::string_view::npos && line.starts_with("  ") && line[2] != ' ')
        stated += " " + words(line)[0] + "=" +
                  std::string(line.substr(at + 10, line.rfind(')') - at - 10));
    }
    run(job + " -o plain");
    run(job + stated);
    auto used = json("out/run.json")["parameters"];
    for (const auto& each : json("plain/run.json")["parameters"].get<nlohmann::json::object_t>()) {
      // A name of a node is recorded in full once it is stated.
      if (!each.second.is_string()) {
        EXPECT_EQ(used[each.first], each.second) << pipeline << each.first;
      }
    }
    EXPECT_EQ(json()["z"], json("plain/plan.json")["z"]) << pipeline;
  }
}

TEST_F(Planner, CompareMeasuresItsTimesAnewInEveryRun) {
  const Arguments compare{"env",           "XDG_CACHE_HOME=" + folder.path("cache").string(),
                          built_program(), "run",
                          "compare",       "model=pawn.stl"};
  for (const char* threads : {"--threads=1", "--threads=2"})
    ASSERT_EQ(Process(folder, compare + Arguments{threads}).wait().status, 0);
  const auto nodes = json("out/run.json")["nodes"];
  EXPECT_EQ(nodes.at("volume")["cached"], true);
  for (const char* node : {"methods", "table", "results/report"})
    EXPECT_EQ(nodes.at(node)["cached"], false) << node;
}

TEST_F(Planner, CompareTakesTheUsersSolversAndGoesOnIfOneFails) {
  const auto solver = [&](const std::string& name, const std::string& with) {
    folder.write(name,
                 "slicegraph: 1\ninputs: [cost, limits]\noutputs: {plan: plan}\n"
                 "nodes: {plan: {use: solve.least_error, in: [cost, limits], " +
                     with + "}}");
  };
  solver("same.yaml", "expose: true");
  solver("stuck.yaml", "with: {layers: 3}");
  run("compare model=pawn.stl layers=200 solver=same.yaml,stuck.yaml");
  const auto rows = read_with("read_table", "out/compare.csv");
  ASSERT_EQ(rows["method"].size(), 11);
  EXPECT_EQ(rows["method"][9], "same");
  EXPECT_EQ(rows["volume_error_mm3"][9], rows["volume_error_mm3"][0]);
  EXPECT_THAT(rows["note"][10].get<std::string>(), HasSubstr("no plan with 3 layers"));
}

TEST_F(Planner, AUsersSolverIsHeldToWhatItDoesNotKnow) {
  folder.write("even.yaml", R"(slicegraph: 1
inputs: [cost, limits]
nodes: {plan: {use: solve.uniform, in: [cost, limits], with: {layers: 200}}}
outputs: {plan: plan})");
  const std::string job = "handoff model=pawn.stl solver=even.yaml ";
  EXPECT_EQ(heights(job + "metric=cusp tolerance=0.25").size(), 201);
  for (const std::string value :
       {"tolerance=0.1", "max_cusp=0.1", "layers=210", "max_error=20", "quality=0.2"})
    EXPECT_THAT(refusal(1, job + value), AllOf(HasSubstr("uniform"), HasSubstr(value)));
}

TEST_F(Planner, ATimeEstimateForNarrowerLimitsNamesTheCause) {
  folder.write("p.yaml", R"(slicegraph: 1
nodes:
  mesh:   {use: parts/placed, expose: true}
  limits: {use: solve.limits}
  narrow: {use: solve.limits, with: {max_layer: 0.15}}
  resin:  {use: machine.resin, with: {exposure: {0.1: 2s, 0.3: 4s}}}
  time:   {use: machine.resin_time, in: [mesh, limits: narrow, printer: resin]}
  cost:   {use: metric.cusp, in: [mesh, limits]}
  solved: {use: solve.fewest_layers, in: [cost, limits]}
  plan:   {use: metric.measure, in: [solved.plan, costs: [time]]}
  save:   {use: write.plan, in: [plan]})");
  EXPECT_THAT(refusal(1, "p.yaml model=pawn.stl"),
              HasSubstr("is thicker than the 0.15 mm that the limits of this time estimate allow"));
}

TEST_F(Planner, AVolumeOffTheBedSaysWhatToAdd) {
  const auto with = [&](const std::string& placing) {
    folder.write("p.yaml", R"(slicegraph: 1
nodes:
  part:   {use: parts/placed, expose: true}
  voxels: {use: vdb.voxelize, in: [part.mesh], with: {voxel: 0.5}}
  grown:  {use: vdb.offset, in: [voxels.volume], with: {offset: 1}}
  hollow: {use: vdb.hollow, in: [grown.volume], with: {wall: 2}}
  placed: {use: vdb.place, in: [hollow.volume]}
  limits: {use: parts/limits, in: [mesh]}
  cost:   {use: metric.cusp, in: [mesh, limits]}
  mesh:   {use: vdb.mesh, in: [)" +
                               placing + ".volume]}\noutputs: {cost: cost}");
    return command("run p.yaml model=pawn.stl");
  };
  EXPECT_THAT(with("hollow").err, HasSubstr("put vdb.place before vdb.mesh"));
  EXPECT_EQ(with("placed").status, 0);
}

TEST_F(Planner, DroppedLevelFacesTakeOneLineAndTheReportListsThem) {
  std::vector<std::pair<double, double>> outline{{20, 0}};
  for (int step = 0; step < 13; ++step)
    outline.insert(outline.end(), {{20 - step, 2 + 0.03 * step}, {19 - step, 2 + 0.03 * step}});
  outline.emplace_back(7, 5);
  model("stairs.stl", shapes::lathe(outline));
  const std::string warnings = run("profile model=stairs.stl").err;
  EXPECT_EQ(lines_of(warnings), 1);
  EXPECT_THAT(warnings, HasSubstr("9 level faces fall inside layers"));
  EXPECT_EQ(split(folder.read("out/report.html"), "<td>level face</td>").size(), 10);
}

TEST_F(Planner, AValueThatMakesNoDifferenceEarnsAWarning) {
  for (const std::string values :
       {"solver=greedy layer=0.2", "allow_excess=true layers=200", "cut_at_changes=0.5 layers=200",
        "min_flat_area=2 pin_flats=false", "least_saliency=0.5", "start_below=true solver=greedy",
        "region_metric=roughness"}) {
    EXPECT_THAT(run("profile model=pawn.stl report=false " + values).err,
                HasSubstr(values.substr(0, values.find('=')) + " has no effect"));
  }
}

TEST_F(Planner, WeightsOnTheFacesOfAModelReachItsVoxels) {
  const Mesh ball(shapes::sphere(5, 48));
  folder.write_stl("ball.stl", ball);
  std::string values;
  for (std::size_t i = 0; i < ball.triangles().size(); ++i)
    values +=
        ball.corners(i)[0].z + ball.corners(i)[1].z + ball.corners(i)[2].z > 15 ? "9\n" : "1\n";
  folder.write("faces.csv", values);
  folder.write("upper.yaml", "slicegraph: 1\nweights: [{heights: [5, 99], weight: 9}]");
  const auto weighted = [&](const std::string& weights) {
    run("voxel model=ball.stl voxel=0.1 layer=0.2 weights=" + weights);
    return json()["errors"]["weighted_volume_mm3"].get<double>();
  };
  EXPECT_NEAR(weighted("faces.csv") / weighted("upper.yaml"), 1, 0.01);
}

TEST_F(Planner, TheFlatExampleWritesTheSameGcodeAsTheShippedPipeline) {
  const std::string job = " model=pawn.stl height=10";
  run("fdm metric=cusp tolerance=0.15 max_change= -o shipped" + job);
  ASSERT_EQ(
      run_slicegraph(
          folder, Arguments{"run", source_folder() + "/samples/model_to_gcode.yaml"} + words(job))
          .status,
      0);
  EXPECT_TRUE(folder.read("out/print.gcode") == folder.read("shipped/print.gcode"));
}

TEST_F(Planner, ATallPartGetsTheKneeOfEveryCountFromTheHullAlone) {
  const std::string job = "handoff pawn.stl height=140 report=false ";
  run(job + "every_count=true");
  const auto exact = json();
  const std::vector<double> counts = column("out/curve.csv", "layers");
  const std::vector<double> errors = column("out/curve.csv", "volume_error_mm3");

  EXPECT_THAT(run(job + "max_memory=30MB").out, HasSubstr("counts on its convex hull"));
  const auto plan = json();
  EXPECT_EQ(plan["layer_count"], exact["layer_count"]);
  EXPECT_NEAR(plan["errors"]["volume_mm3"], exact["errors"]["volume_mm3"], 1e-7);
  const std::vector<double> some = column("out/curve.csv", "layers");
  const std::vector<double> theirs = column("out/curve.csv", "volume_error_mm3");
  EXPECT_THAT(some.size(), AllOf(testing::Gt(100), testing::Lt(130)));
  for (std::size_t i = 0; i < some.size(); ++i)
    EXPECT_NEAR(theirs[i], errors.at(std::ranges::find(counts, some[i]) - counts.begin()), 1e-6);

  for (const char* more : {"--threads 1", "curve=false"}) {
    run(job + more);
    EXPECT_EQ(json()["z"], plan["z"]) << more;
  }
  const auto off_hull = std::ranges::find_if(
      counts, [&](double count) { return std::ranges::count(some, count) == 0; });
  for (const double count : {some[50], *off_hull}) {
    run(job + "layers=" + std::to_string(static_cast<int>(count)));
    EXPECT_NEAR(json()["errors"]["volume_mm3"],
                errors.at(std::ranges::find(counts, count) - counts.begin()), 1e-6);
  }
  EXPECT_THAT(command(job + "max_memory=2MB").err, HasSubstr("z_step"));
}

}  // namespace
}  // namespace slicegraph
