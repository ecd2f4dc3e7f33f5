#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

class Profile : public PipelineTest {
 protected:
  Profile() { model("pawn.stl", shapes::pawn()); }
};

TEST_F(Profile, EveryMetricRunsWithEverySolverAndNoneNeedsFewerLayersThanTheOptimum) {
  model("top.stl", shapes::lathe({{2, 0}, {4, 2}, {4, 3}, {1, 4}, {0.5, 6}}, 24));
  folder.write("p.csv", "0,0.1\n6,1");
  for (const std::string metric :
       {"cusp", "cusp sampling=rays", "roughness", "area", "volume", "wasserfall", "pandey",
        "volume_error", "formula density=abs(nz)*z", "slice_formula error=thickness^2*top",
        "csv profile=p.csv"}) {
    const std::string job =
        "profile model=top.stl pin_flats=false first_layer=0 report=false metric=" + metric;
    const std::size_t fewest = heights(job).size();
    const double tolerance = json()["tolerance"];
    for (const char* solver : {"fewest_layers", "least_error", "uniform", "greedy", "facet_sweep",
                               "fine_to_coarse", "coarse_to_fine", "coarse_to_fine_any"}) {
      SCOPED_TRACE(metric + " " + solver);
      const Exit outcome =
          run(job + " solver=" + solver + " tolerance=" + nlohmann::json(tolerance).dump());
      const auto plan = json();
      EXPECT_EQ(plan["z"].back(), 6);
      const std::vector<double> errors = plan["per_layer"].front();
      const bool exceeds = std::ranges::max(errors) > tolerance * (1 + 1e-9);
      EXPECT_EQ(exceeds, outcome.err.find("exceed the tolerance") != std::string::npos);
      EXPECT_TRUE(exceeds || plan["z"].size() >= fewest);
    }
  }
}

TEST_F(Profile, AUsersPipelineStandsInForAMetric) {
  folder.write("mine.yaml", R"(slicegraph: 1
inputs: [mesh, limits, weights]
params: {gain: {default: 1}}
nodes:
  slope: {use: metric.formula, in: {mesh: mesh, limits: limits, weights: weights}, with: {density: weight * abs(nz)}}
  cost:  {use: metric.slice_formula, in: {mesh: mesh, limits: limits, costs: [slope]}, with: {error: k * slope, constants: {k: $gain}}}
outputs: {cost: cost})");
  EXPECT_EQ(heights("profile model=pawn.stl metric=mine.yaml gain=2 tolerance=0.3"),
            heights("profile model=pawn.stl tolerance=0.15"));
}

TEST_F(Profile, ItsOwnProfileReadsBackToTheSamePlan) {
  run("profile model=pawn.stl tolerance=0.15 -o first");
  EXPECT_EQ(table("first/profile.csv").rows.size(), 4200);
  EXPECT_EQ(
      heights("profile model=pawn.stl tolerance=0.15 metric=csv profile=first/profile.csv").size(),
      json("first/plan.json")["z"].size());
}

TEST_F(Profile, BadFormulasAreRefusedBeforeOrWhileRunning) {
  folder.write("p.yaml", R"(slicegraph: 1
inputs: [mesh, limits]
nodes:
  cost: {use: metric.formula, in: {mesh: mesh, limits: limits}, with: {density: abs(nzz)}})");
  const Exit outcome = command("check p.yaml");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(
      outcome.err,
      HasSubstr("p.yaml:4:81: in the formula 'abs(nzz)', at character 5: unknown name 'nzz'"));
  EXPECT_THAT(refusal(1, "profile model=pawn.stl metric=formula density=nz"),
              testing::ContainsRegex("negative value .* at height [0-9.]+ mm"));
  EXPECT_THAT(refusal(2, "profile model=pawn.stl metric=cups"),
              HasSubstr("did you mean 'metric.cusp'?"));
  EXPECT_THAT(refusal(1, "profile model=pawn.stl metric=volume tolerance=65um"),
              HasSubstr("is a length, but"));
}

TEST_F(Profile, TheSmallestToleranceThatItNamesWorks) {
  const std::string message = refusal(1, "profile model=pawn.stl tolerance=0.01");
  const std::string advice(trim(message.substr(message.rfind(' '))));
  EXPECT_EQ(command("run profile model=pawn.stl tolerance=" + advice).status, 0);
  EXPECT_THAT(
      refusal(1, "profile model=pawn.stl tolerance=" + std::to_string(std::stod(advice) * 0.998)),
      HasSubstr(advice));
}

TEST_F(Profile, AFixedFirstLayerIsExemptWithAWarning) {
  model("ball.stl", shapes::sphere(5));
  EXPECT_THAT(run("profile model=ball.stl tolerance=0.12").err,
              HasSubstr("the fixed first layer exceeds the bound on the cusp"));
}

TEST_F(Profile, QualityGoesFromTheThinnestLayersToTheThickest) {
  const std::string job = "quality model=pawn.stl first_layer=0 pin_flats=false quality=";
  EXPECT_THAT(thicknesses(heights(job + "0")), Each(0.1));
  EXPECT_THAT(thicknesses(heights(job + "1")), Each(0.3));
  std::size_t before = 1000;
  for (int tenths = 0; tenths <= 10; ++tenths) {
    const std::size_t count =
        heights("quality model=pawn.stl quality=" + std::to_string(tenths / 10.0)).size();
    EXPECT_LE(count, before);
    before = count;
  }
  EXPECT_THAT(run(job + "0.1").err, HasSubstr("exceed the tolerance"));
}

TEST_F(Profile, EditsChangeOnlyTheirSpan) {
  folder.write("e.yaml",
               "slicegraph: 1\nedits:\n  - {tool: linear, height: 20, range: 3, change: -150um}");
  const auto before = heights("profile model=pawn.stl tolerance=0.15");
  const auto after = heights("profile model=pawn.stl tolerance=0.15 edits=e.yaml");
  EXPECT_GT(after.size(), before.size() + 5);
  for (const double z : before)
    EXPECT_TRUE((z > 17 && z < 23) || std::ranges::count(after, z) == 1) << z;
  folder.write("e.yaml",
               "slicegraph: 1\nedits:\n  - {tool: cubic, height: 20, range: 3, change: 1}");
  EXPECT_THAT(refusal(1, "profile model=pawn.stl edits=e.yaml"),
              HasSubstr("e.yaml:3:12: tool must be quadratic or linear"));
}

TEST_F(Profile, EvaluateGivesTheErrorThatTheSolverPromised) {
  run("optimal model=pawn.stl layers=200 z_step=1.875um -o solved");
  EXPECT_EQ(heights("evaluate model=pawn.stl plan=solved/plan.json"),
            json("solved/plan.json")["z"].get<std::vector<double>>());
  EXPECT_EQ(json()["errors"]["volume_mm3"], json("solved/plan.json")["errors"]["volume_mm3"]);
  const NumberTable layers = table("out/errors.csv");
  EXPECT_THAT(layers.header,
              testing::IsSupersetOf({"volume_mm3", "midplane_volume_mm3", "cusp_mm", "roughness_mm",
                                     "area_deviation", "volume_deviation_mm3", "wasserfall_mm",
                                     "pandey_mm", "topology_mm2"}));
  double sum = 0;
  for (const auto& row : layers.rows) sum += row.values[4];
  EXPECT_NEAR(sum, json()["errors"]["volume_mm3"], 1e-6);
}

TEST_F(Profile, GivenLayersSwitchOffDefaultsButNotWhatIsAskedFor) {
  model("block.stl", shapes::box({0, 0, 0}, {10, 10, 2}));
  folder.write("z.txt", "0.55\n0.6\n1.9");
  EXPECT_THAT(run("evaluate model=block.stl plan=z.txt").err,
              HasSubstr("the plan ends at 1.9 mm, below the part's top"));
  EXPECT_NEAR(json()["errors"]["volume_mm3"], 10, 1e-9) << "what is left unbuilt counts";
  EXPECT_THAT(refusal(1, "evaluate model=block.stl plan=z.txt max_layer=1"),
              HasSubstr("its layer of 1.3 mm at 0.6 mm is outside"));
  EXPECT_THAT(refusal(1, "evaluate model=pawn.stl plan=z.txt"),
              HasSubstr("the part's top is at 42 mm"));
  EXPECT_THAT(refusal(2, "evaluate model=pawn.stl"), HasSubstr("plan=... is required"));
  EXPECT_THAT(thicknesses(heights("profile model=pawn.stl layer=0.425 first_layer=0")),
              Each(0.425));
  EXPECT_THAT(refusal(1, "profile model=pawn.stl layer=0.2 pin_flats=true"),
              HasSubstr("no boundary on the level face at 2.35 mm"));
}

TEST_F(Profile, CompareSetsEveryMethodBesideTheOptimum) {
  run("compare model=pawn.stl layers=220");
  const std::string text = folder.read("out/compare.csv");
  const auto lines = split(trim(text), "\n");
  ASSERT_EQ(lines.size(), 10);
  EXPECT_THAT(std::string(lines[0]),
              testing::StartsWith("method,layers,volume_error_mm3,max_cusp_mm,seconds"));
  run("optimal model=pawn.stl -o best");
  const NumberTable curve = table("best/curve.csv");
  for (std::size_t i = 1; i < lines.size(); ++i) {
    const auto fields = split(lines[i], ",");
    const int layers = std::stoi(std::string(fields[1]));
    EXPECT_NEAR(layers, 220, 5) << lines[i];
    const double excess = std::stod(std::string(fields[2])) - curve.rows[layers - 141].values[1];
    EXPECT_TRUE(i == 1 ? std::abs(excess) < 1e-8 : excess > 0) << lines[i];
    EXPECT_THAT(folder.read("out/report.html"),
                HasSubstr("</svg>" + std::string(fields[0]) + "</span>"));
  }
  EXPECT_THAT(run("compare model=pawn.stl pins=10.01 max_change=0.05").err,
              HasSubstr("the uniform plan cannot hold the limits"));
}

}  // namespace
}  // namespace slicegraph
