// Each value has one owner, a default gives way to what is asked for, and a user's own stage or
// part is the one that counts.
#include <set>

#include "helpers/project_test.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

class Parameters : public PipelineTest {
 protected:
  Parameters() { model("pawn.stl", shapes::pawn()); }

  /// Writes a shipped file with some words replaced.
  void copy(const std::string& name,
            const std::vector<std::pair<std::string, std::string>>& changes = {}) {
    std::string text = InputFile(source_folder() + "/pipelines/" + name).bytes();
    for (const auto& [from, to] : changes) text.replace(text.find(from), from.size(), to);
    folder.write(name, text);
  }

  double error(const std::string& name = "volume_mm3") { return json()["errors"].at(name); }
};

TEST_F(Parameters, AMeasureIsTheSameWhateverTheMetricIsGiven) {
  const std::string job = "optimal pawn.stl layer=0.2 measure=cusp ";
  run(job);
  const double integral = error("mean_cusp_mm");
  run(job + "metric=roughness layer_error=peak");
  EXPECT_EQ(error("mean_cusp_mm"), integral);
  run("optimal pawn.stl layer=0.2 metric=cusp layer_error=peak");
  const double peak = error("mean_cusp_mm");
  EXPECT_GT(peak, integral);
  for (const char* name : {"cusp.layer_error=peak", "measure.cusp.layer_error=peak"}) {
    run(job + "metric=roughness " + name);
    EXPECT_EQ(error("mean_cusp_mm"), peak);
  }
  EXPECT_THAT(refusal(2, "optimal pawn.stl measure=cusp,roughness layer_error=peak"),
              HasSubstr("write measure.cusp.layer_error or measure.roughness.layer_error"));
}

TEST_F(Parameters, AProcessIsInSecondsAndSharesNothingWithTheMetric) {
  folder.write(
      "sq.py",
      "def metric(slices):\n    return 0.2 * slices.thickness * (1 + slices.bottom / 10)\n");
  folder.write("recoat.py", "def time(slices):\n    return 9 + 0 * slices.thickness\n");
  run("optimal pawn.stl metric=sq.py process=recoat.py max_time=30min --allow-programs");
  EXPECT_EQ(json()["layer_count"], 200);
  EXPECT_EQ(json()["time_s"], 1800);
  EXPECT_TRUE(json()["errors"].contains("mean_sq_mm"));
  run("optimal pawn.stl layers=200 metric=slice_formula error=thickness unit=mm2 "
      "process=metric.slice_formula process.error=9");
  EXPECT_EQ(json()["time_s"], 1800);
  EXPECT_TRUE(json()["errors"].contains("mean_formula_mm2"));
  for (const std::string command : {"optimal pawn.stl", "evaluate pawn.stl layer=0.2"}) {
    EXPECT_THAT(refusal(1, command + " process=metric.volume_error"),
                HasSubstr("a process must give seconds"));
  }
}

TEST_F(Parameters, ADefaultChangeGivesWayToTheStepBetweenThicknesses) {
  // On the pawn, these three gain 3%, which is too little to change a print for.
  const Exit result = run("improve pawn.stl thicknesses=0.1,0.2,0.3 only_if_better=false");
  EXPECT_LT(error("built_volume_mm3"), json()["uniform"]["built_volume_mm3"].get<double>());
  EXPECT_THAT(result.err, HasSubstr("may differ by 0.1 mm: max_change=0.05 is only a default"));
  folder.write("concrete.yaml",
               "slicegraph: 1\nprocess: filament\nbuild_volume: [4000, 4000, 3000]\nz_step: "
               "1\nthicknesses: [10, 15, 20]\n"
               "first_layer: 15\nnozzle: 30\nline_width: 35\npixel: 5\nmax_flow: 100000\n");
  const auto layers = thicknesses(heights("improve pawn.stl height=1500 machine=concrete.yaml"));
  EXPECT_GT(std::set(layers.begin() + 1, layers.end()).size(), 1);
  EXPECT_LT(error("built_volume_mm3"), json()["uniform"]["built_volume_mm3"].get<double>());
}

TEST_F(Parameters, APlanIsNeverWorseThanTheUniformLayersThatSetItsBudget) {
  model("ball.stl", shapes::sphere(10, 64));
  for (const std::string pipeline : {"fdm", "handoff"}) {
    for (const char* limits : {"thicknesses=0.1,0.2,0.3", "thicknesses=0.2,0.29",
                               "min_layer=0.2 max_layer=0.21", "min_layer=0.2 height=19.9"}) {
      run(pipeline + " ball.stl same_time_as=0.2 " + limits);
      EXPECT_LE(error(), json()["uniform"]["volume_mm3"].get<double>()) << pipeline << limits;
      EXPECT_LE(json()["time_s"].get<double>(),
                json()["uniform"]["time_s"].get<double>() * (1 + 1e-9));
    }
  }
}

TEST_F(Parameters, TheRangeAndTheLineFollowTheNozzle) {
  EXPECT_THAT(thicknesses(heights("fdm pawn.stl height=10 nozzle=0.25")), Each(Le(0.1875)));
  EXPECT_THAT(command("describe fdm nozzle=0.25").out,
              HasSubstr("max_layer (length > 0, default 0.1875) from the nozzle"));
  const std::string job = "fdm pawn.stl height=10 nozzle=0.8 follow_surface=true ";
  const auto plain = heights(job);
  const double weighted = error("weighted_volume_mm3");
  EXPECT_EQ(heights(job + "line_width=0.9"), plain);
  EXPECT_EQ(error("weighted_volume_mm3"), weighted);
  run(job + "line_width=0.5");
  EXPECT_NE(error("weighted_volume_mm3"), weighted);
}

TEST_F(Parameters, ADefaultMachineGivesWayToABudgetAndToAFormat) {
  run("improve pawn.stl same_time_as=0.3");
  EXPECT_EQ(json()["uniform"]["layer"], 0.3);
  EXPECT_THAT(refusal(1, "improve pawn.stl same_time_as=0.3 max_layer=0.28"), HasSubstr("clashes"));
  for (const char* values : {"", "layer=0.1", "layers=125", "max_time=25min", "first_layer=0.04"}) {
    const auto layers =
        thicknesses(heights(std::string("resin pawn.stl height=10 format=sl1 ") + values));
    EXPECT_THAT(layers, Each(layers.front())) << values;
  }
}

TEST_F(Parameters, TypingADefaultChangesNothing) {
  for (const auto& [job, typed] :
       {std::pair("optimal pawn.stl metric=cusp tolerance=0.1", " solver=least_error"),
        {"profile pawn.stl layers=200", " solver=fewest_layers"},
        {"improve pawn.stl", " nozzle=0.4 metric=threemf.built"},
        {"handoff pawn.stl height=5 machine=ultimaker2 max_time=5min", " nozzle=0.4"}}) {
    const auto plain = heights(job);
    EXPECT_EQ(heights(std::string(job) + typed), plain) << job;
  }
}

TEST_F(Parameters, NothingDependsOnAMetricsSpelling) {
  folder.write("wrapped.yaml",
               "slicegraph: 1\ninputs: [mesh, limits, weights]\noutputs: {cost: v}\nnodes: {v: "
               "{use: metric.volume_error, in: [mesh, limits, weights]}}");
  folder.write("head.yaml", "slicegraph: 1\ntolerances: [{heights: [30, 99], tolerance: 0.12}]");
  for (const std::string values :
       {"quality=0.5 layers=250", "quality=0.5", "tolerances=head.yaml layers=200"}) {
    const auto plain = heights("optimal pawn.stl " + values);
    EXPECT_EQ(heights("optimal pawn.stl metric=wrapped.yaml " + values), plain) << values;
  }
}

TEST_F(Parameters, ACopyOfFdmKeepsItsBudgetWithOtherStages) {
  folder.write(
      "solid.yaml",
      "slicegraph: 1\ninputs: [layers]\noutputs: {paths: paths}\nnodes:\n"
      "  dense: {use: machine.filament, with: {build_volume: [250, 210, 210], infill: 0.6}}\n"
      "  paths: {use: fdm.paths, in: [layers, printer: dense]}");
  copy("fdm.yaml", {{"\"contour.${contour}\"", "contour.top"},
                    {"parts/paths,    in: [mesh, layers, printer, plan.goal, cost.weights]",
                     "./solid.yaml, in: [layers]"}});
  EXPECT_THAT(run("fdm.yaml pawn.stl max_time=30min").err, Not(HasSubstr("budget")));
  EXPECT_THAT(json()["time_s"].get<double>(), AllOf(Le(1800), Ge(0.97 * 1800)));
  run("fdm pawn.stl max_time=30min -o shipped");
  EXPECT_LT(json()["layer_count"], json("shipped/plan.json")["layer_count"]);
}

TEST_F(Parameters, AUsersPartsWinOverOurs) {
  copy("improve.yaml");
  copy("parts/plate.yaml",
       {{"cost, prior], timed_by", "cost, prior], with: {measure: roughness}, timed_by"}});
  // This one is used only by our own parts, and is built around ours.
  folder.write("parts/placed.yaml",
               "slicegraph: 1\nexpose: true\ninputs: [known]\noutputs: {mesh: ours}\nnodes: {ours: "
               "{use: parts/placed, in: [known], with: {height: 9}}}");
  EXPECT_EQ(heights("improve.yaml pawn.stl only_if_better=false").back(), 9);
  EXPECT_TRUE(json()["errors"].contains("mean_roughness_mm"));
  run("improve pawn.stl");
  EXPECT_FALSE(json()["errors"].contains("mean_roughness_mm"))
      << "the shipped pipeline keeps its own";
}

TEST_F(Parameters, APlanHasOneTime) {
  for (const char* job :
       {"fdm same_time_as=0.2", "fdm same_error_as=0.2", "resin max_time=20min"}) {
    EXPECT_THAT(run(std::string(job) + " model=pawn.stl height=10").out, Not(HasSubstr("time 2")));
    EXPECT_THAT(folder.read("out/plan.json"), AllOf(HasSubstr("time_s"), Not(HasSubstr("time_2"))));
  }
}

TEST_F(Parameters, ALengthBoundsTheMeanOfAnExtent) {
  const int count =
      static_cast<int>(heights("optimal pawn.stl metric=cusp max_error=70um").size()) - 1;
  EXPECT_LE(error("mean_cusp_mm"), 0.07);
  run("optimal pawn.stl metric=cusp layers=" + std::to_string(count - 1));
  EXPECT_GT(error("mean_cusp_mm"), 0.0699);
  EXPECT_THAT(refusal(1, "optimal pawn.stl max_error=70um"),
              HasSubstr("max_error is a length, but"));
}

TEST_F(Parameters, DescribeSaysWhereEachValueComesFrom) {
  TestProject{.objects = {{{{dome()}}}},
              .settings = {{"first_layer_height", "0.25"}, {"max_layer_height", "0.24"}}}
      .write(folder, "p.3mf");
  folder.write("mine.yaml",
               "slicegraph: 1\nprocess: filament\nbuild_volume: [200, 200, 200]\nmax_layer: "
               "0.2\npixel: 0.07");
  const std::string job = "improve p.3mf machine=mine.yaml min_layer=0.11";
  const std::string help = command("describe " + job).out;
  EXPECT_THAT(help, HasSubstr("min_layer (length > 0, set to 0.11) from the command line\n"));
  EXPECT_THAT(help, HasSubstr("first_layer (length >= 0, default 0.25) from the project\n"));
  EXPECT_THAT(help, HasSubstr("max_layer (length > 0, default 0.24) from the project\n"));
  EXPECT_THAT(help, HasSubstr("pixel (length > 0, default 0.07) from the machine\n"));
  EXPECT_THAT(help, HasSubstr("min_flat_area (number >= 0, default 0.1)\n"));
  EXPECT_THAT(run(job).err, HasSubstr("the project's settings win over the machine's"));
  EXPECT_EQ(json("out/run.json")["parameters"]["max_layer"], 0.24);
}

TEST_F(Parameters, NoNameOfAShippedPipelineHasTwoOwners) {
  for (const auto& file : std::filesystem::directory_iterator(source_folder() + "/pipelines")) {
    if (file.path().extension() != ".yaml") continue;
    for (const char* values :
         {"", " up=auto", " up=auto solver=uniform metric=wasserfall weights=saliency",
          " solver=prusa contour=medial saliency=true"}) {
      const std::string name = file.path().stem();
      const std::string plain = command("describe " + name).out;
      std::string job = name;
      for (const std::string& value : words(values)) {
        if (plain.find("  " + value.substr(0, value.find('=')) + " (") != std::string::npos)
          job += " " + value;
      }
      const Exit described = command("describe " + job);
      ASSERT_EQ(described.status, 0) << job << described.err;
      for (const std::string_view line : split(described.out, "\n")) {
        const bool is_open = line.starts_with("  ") && line[2] != ' ' &&
                             line.find(" (") != std::string_view::npos &&
                             line.find("set to") == std::string_view::npos;
        if (is_open && line.find("node or a file") == std::string_view::npos)
          job += " " + words(line)[0] + "=1";
      }
      EXPECT_THAT(command("check " + job).err, Not(HasSubstr("more than one owner")));
    }
  }
}

}  // namespace
}  // namespace slicegraph
