#include "helpers/probe_test.hpp"

namespace slicegraph {
namespace {

class AsBuilt : public ProbeTest {
 protected:
  AsBuilt() { model("ball.stl", shapes::sphere(10)); }

  double built(const std::string& values) {
    run("simulate -o built " + values);
    return json("built/built.json")["volume_error_mm3"];
  }
};

TEST_F(AsBuilt, OurGcodeBuildsWhatTheMetricsSay) {
  run("fdm model=ball.stl layer=0.2 measure=built,edge");
  const auto errors = json()["errors"];
  const double ideal = errors["volume_mm3"];
  const double square = built("model=ball.stl gcode=out/print.gcode edge=square");
  EXPECT_NEAR(square, ideal, 0.15 * ideal);
  const double round = built("model=ball.stl gcode=out/print.gcode");
  EXPECT_NEAR(round - square, errors["edge_volume_mm3"], 0.25 * (round - square));
  EXPECT_NEAR(round, errors["built_volume_mm3"], 0.15 * round);
  const auto file = json("built/built.json");
  EXPECT_EQ(file["format"], "slicegraph-built");
  EXPECT_NEAR(file["time_s"], json()["time_s"], 10);
  EXPECT_THAT(folder.read("built/report.html"), HasSubstr("coloured by error"));
  EXPECT_THAT(refusal(1, "simulate model=ball.stl scale=2 gcode=out/print.gcode"),
              HasSubstr("40 mm tall"));
}

TEST_F(AsBuilt, PrusaSlicersGcodeBuildsTheSameWithSupportsAndATurn) {
  if (!is_on_path("prusa-slicer")) GTEST_SKIP() << "there is no prusa-slicer";
  model("ledge.stl",
        shapes::together({shapes::box({0, 0, 0}, {5, 8, 6}), shapes::box({0, 0, 4}, {12, 4, 6})}));
  const auto sliced = [&](const std::string& options) {
    const Exit outcome =
        Process(folder, words("prusa-slicer -g ledge.stl -o p.gcode --layer-height 0.2 "
                              "--first-layer-height 0.2 " +
                              options))
            .wait();
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return built("model=ledge.stl gcode=p.gcode");
  };
  const double plain = sliced("--support-material");
  EXPECT_NEAR(sliced("--support-material --rotate 130 --brim-width 3 --use-relative-e-distances "
                     "--layer-gcode G92E0 --gcode-flavor reprapfirmware"),
              plain, 0.15 * plain);
  EXPECT_NEAR(json("built/built.json")["place"]["turn_degrees"], 130, 0.1);
}

TEST_F(AsBuilt, PrusasRuleGivesItsFormulaOnACone) {
  // The side slopes by 45 degrees, so a layer is 1.44 times the deviation.
  model("cone.stl", shapes::lathe({{12, 0}, {2, 10}}, 360));
  const std::string job =
      "optimal model=cone.stl solver=prusa min_layer=0.1 max_layer=0.3 z_step=1um curve=false ";
  for (const auto& [slider, layer] :
       {std::pair("0", 0.144), {"0.25", 0.216}, {"0.5", 0.288}, {"1", 0.3}})
    EXPECT_NEAR(thicknesses(heights(job + "slider=" + slider))[15], layer, 1e-9) << slider;
  EXPECT_EQ(heights(job + "layers=50").size(), 51);
  run(job + "metric=cusp first_layer=0 tolerance=0.14");
  EXPECT_NEAR(json()["errors"]["max_cusp_mm"], 0.135, 0.005 + 1e-9);
}

TEST_F(AsBuilt, PrusasSmoothingSpreadsThinLayers) {
  model("roof.stl", shapes::lathe({{9, 0}, {9, 6}, {1, 7}}));
  const auto thin_layers = [&](const std::string& smoothing) {
    const auto all = thicknesses(
        heights("optimal model=roof.stl solver=prusa min_layer=0.1 smoothing=" + smoothing));
    EXPECT_EQ(all[3], 0.3);
    return std::ranges::count_if(all, [](double each) { return each < 0.15; });
  };
  EXPECT_GT(thin_layers("5"), thin_layers("0") + 3);
}

TEST_F(AsBuilt, CompareMatchesTime) {
  run("compare model=ball.stl max_time=8min");
  const auto times = texts("time_s", "out/compare.csv");
  const auto errors = texts("volume_error_mm3", "out/compare.csv");
  EXPECT_THAT(texts("method", "out/compare.csv"), Contains("prusa"));
  for (std::size_t i = 0; i < times.size(); ++i) {
    EXPECT_THAT(std::stod(times[i]), AllOf(testing::Le(480.001), testing::Gt(460))) << i;
    EXPECT_GE(std::stod(errors[i]), std::stod(errors[0])) << i;
  }
  EXPECT_THAT(refusal(2, "compare model=ball.stl same_time_as=0.2 layers=90"),
              HasSubstr("not both"));
}

TEST_F(AsBuilt, CoherentContoursCloseASlitThatSplitsOneLayer) {
  // Two posts are joined all the way up, but for a slit around the middle of one layer.
  model("slit.stl",
        shapes::together({shapes::box({0, 0, 0}, {2, 2, 3}), shapes::box({3, 0, 0}, {5, 2, 3}),
                          shapes::box({1, 0.5, 0}, {4, 1.5, 1.22}),
                          shapes::box({1, 0.5, 1.38}, {4, 1.5, 3})}));
  const std::string job = "contours model=slit.stl layer=0.2 pin_flats=false contour=coherent ";
  EXPECT_THAT(run(job + "change_cost=0").out, HasSubstr("between layers: 2 (2 with"));
  const double apart = json()["errors"]["contour_volume_mm3"];
  EXPECT_THAT(run(job).out, HasSubstr("between layers: 0 (2 with"));
  EXPECT_NEAR(json()["errors"]["contour_volume_mm3"].get<double>() - apart, 0.16 - 0.04, 0.01);
}

TEST_F(AsBuilt, CoherentContoursFollowThePlansChoices) {
  folder.write("choices.yaml", R"(slicegraph: 1
nodes:
  mesh:   {use: parts/placed, expose: true}
  limits: {use: solve.limits}
  bottom: {use: metric.cusp, in: [mesh, limits]}
  top:    {use: metric.roughness, in: [mesh, limits], with: {max_ratio: 20}}
  plan:   {use: solve.coherent, in: [limits, costs: [bottom, top]], with: {layers: 100}}
  chosen: {use: contour.coherent, in: [mesh, plan]}
  plain:  {use: contour.bottom, in: [mesh, plan]}
  a:      {use: write.stack, in: [layers: chosen], with: {file: a.stl}}
  b:      {use: write.stack, in: [layers: plain], with: {file: b.stl}}
)");
  run("choices.yaml model=ball.stl");
  EXPECT_TRUE(folder.read("out/a.stl") == folder.read("out/b.stl"));
}

}  // namespace
}  // namespace slicegraph
