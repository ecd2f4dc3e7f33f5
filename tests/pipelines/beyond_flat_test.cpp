// A thin skin on a thick core, and tops that follow the surface, as `simulate` finds them.
#include <fmt/core.h>
#include <numbers>

#include "geometry/facets.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/slicer_projects.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::json;
using testing::Ge;
using testing::Le;

class BeyondFlat : public PipelineTest {
 protected:
  BeyondFlat() { model("cone.stl", shapes::lathe({{16, 0}, {16, 2}, {10, 11}})); }

  /// What `fdm` builds of a model.
  Json built(const std::string& name, const std::string& values,
             const std::string& edge = "round") {
    run("fdm report=false curve=false model=" + name + " " + values);
    run("simulate report=false gcode=out/print.gcode -o built model=" + name + " edge=" + edge);
    return json("built/built.json");
  }
  static double number(const Json& figures, const char* name) { return figures.at(name); }
  Json lines() { return read_with("read_beads", "out/print.gcode"); }

  /// 40 long and 30 wide. Its top rises along X, from a height of 1.
  static MeshData ramp(double degrees) {
    MeshData mesh = shapes::box({0, 0, 0}, {40, 30, 1});
    for (Vec3& corner : mesh.vertices)
      corner.z += corner.z * corner.x * std::tan(degrees * std::numbers::pi / 180);
    return mesh;
  }
};

TEST_F(BeyondFlat, ACoreIsLaidOnceForThreeThinLayersAndZNeverFalls) {
  const Json thin = built("cone.stl", "layer=0.1 perimeters=3 min_layer_time=0");
  const Json cored = built("cone.stl", "layer=0.1 perimeters=3 min_layer_time=0 core_layer=0.3");
  EXPECT_LT(number(cored, "time_s"), 0.75 * number(thin, "time_s"));
  EXPECT_LT(number(cored, "volume_error_mm3"), 1.05 * number(thin, "volume_error_mm3"));
  const Json found = lines();
  EXPECT_EQ(found["falls"], 0);
  EXPECT_LT(found["misfit"], 0.003);
  EXPECT_LE(found["flow"], 12.05);
  EXPECT_EQ(found["lengths"]["External perimeter"].size(), 2) << "0.1, and the first layer's 0.2";
  const Json inner = found["lengths"]["Perimeter"];
  EXPECT_GT(number(inner, "0.30"), 5 * inner.value("0.10", 0.0));
  const Json kinds = json()["per_layer"]["choice"];
  EXPECT_EQ(kinds[0], "whole");
  EXPECT_NEAR(std::ranges::count(kinds, "core"), 36, 1);
}

TEST_F(BeyondFlat, AtFullInfillThereIsNoGapAndNothingIsLaidTwice) {
  // Their sides lean by up to 80 degrees, so the band behind the skin takes every width.
  for (const MeshData& part :
       {shapes::sphere(9), shapes::lathe({{20, 0}, {2, 3.5}}),
        shapes::lathe({{6, 0}, {12, 6}, {3, 12}}), shapes::brick(), ramp(10)}) {
    model("part.stl", part);
    const std::string job = "layer=0.1 infill=1 skirt=0 ";
    const Json thin = built("part.stl", job, "square");
    const double volume = signed_volume(part);
    for (const char* more : {"core_layer=0.3", "core_layer=0.3 follow_surface=true"}) {
      SCOPED_TRACE(std::string(more) + " " + std::to_string(volume));
      const Json cored = built("part.stl", job + more, "square");
      EXPECT_NEAR(number(cored, "part_plastic_mm3"), volume, 0.02 * volume);
      // The round ends of lines overlap their neighbours in any file, by some percent.
      EXPECT_LT(number(cored, "double_fill_mm3"), number(thin, "double_fill_mm3") + 0.005 * volume);
      EXPECT_EQ(cored["collisions"], 0);
    }
  }
}

TEST_F(BeyondFlat, LayersWithAnOverhangOrABridgeStayWhole) {
  model("gate.stl",
        shapes::together({shapes::box({0, 0, 0}, {4, 20, 3}), shapes::box({14, 0, 0}, {18, 20, 3}),
                          shapes::box({0, 0, 3}, {18, 20, 5})}));
  const auto z = heights("fdm model=gate.stl layer=0.1 core_layer=0.3");
  const auto bridging = std::ranges::find(z, 3.0) - z.begin();
  const Json kinds = json()["per_layer"]["choice"];
  EXPECT_EQ(kinds[bridging], "whole");
  EXPECT_GE(std::ranges::count(kinds, "core"), 14);
}

TEST_F(BeyondFlat, ABudgetHoldsAndBuysThinnerLayersWithinAllLimits) {
  const std::string job = "same_time_as=0.2 metric=built perimeters=3 pins=4.13 max_change=0.04 ";
  const Json flat = built("cone.stl", job);
  const double budget = json()["uniform"]["time_s"];
  const Json cored = built("cone.stl", job + "core_layer=0.3");
  EXPECT_EQ(json()["uniform"]["time_s"], budget) << "uniform layers get no core";
  EXPECT_THAT(number(cored, "time_s") / budget, AllOf(Ge(0.96), Le(1.005)));
  EXPECT_LT(number(cored, "volume_error_mm3"), 0.9 * number(flat, "volume_error_mm3"));
  const std::vector<double> z = json()["z"];
  EXPECT_THAT(z, Contains(4.13));
  const std::vector<double> each = thicknesses(z);
  for (std::size_t i = 2; i < each.size(); ++i) EXPECT_LE(std::abs(each[i] - each[i - 1]), 0.0401);

  const std::string fine = "fdm model=cone.stl metric=cusp tolerance=0.06 perimeters=3 max_time=";
  run("fdm model=cone.stl metric=cusp tolerance=0.06 perimeters=3");
  const std::string tight = std::to_string(0.9 * number(json(), "time_s"));
  EXPECT_THAT(refusal(1, fine + tight), HasSubstr("clashes"));
  run(fine + tight + " core_layer=0.3");
  EXPECT_LE(json()["time_s"], std::stod(tight));
  const std::vector<double> cusps = json()["per_layer"]["cusp_mm"];
  EXPECT_LE(*std::max_element(cusps.begin() + 1, cusps.end()), 0.06001);
}

TEST_F(BeyondFlat, AnUprightIslandJoinsTheLayersThatASlopingOneNeeds) {
  model("pair.stl", shapes::together({shapes::lathe({{36, 0}, {24, 6}}),
                                      shapes::box({40, -35, 0}, {48, 35, 6})}));
  const std::string job = "same_time_as=0.25 metric=built core_layer=0.3 ";
  const auto thick_walls = [&] {
    const Json walls = lines()["lengths"]["External perimeter"];
    const std::vector<double> planned = thicknesses(json()["z"]);
    double length = 0;
    for (const auto& [thickness, run_length] : walls.items())
      length +=
          std::ranges::count(planned, std::stod(thickness)) == 0 ? run_length.get<double>() : 0;
    return length;
  };
  const Json flat = built("pair.stl", "same_time_as=0.25 metric=built");
  const Json same = built("pair.stl", job + "island_cuts=false");
  EXPECT_EQ(thick_walls(), 0);
  EXPECT_LT(number(same, "volume_error_mm3"), number(flat, "volume_error_mm3"));
  const Json own = built("pair.stl", job);
  EXPECT_GT(thick_walls(), 250) << "two turns around the box";
  EXPECT_LT(number(own, "volume_error_mm3"), 0.95 * number(same, "volume_error_mm3"));
  EXPECT_LE(json()["time_s"], json()["uniform"]["time_s"]);
  EXPECT_NEAR(number(own, "part_plastic_mm3") / number(same, "part_plastic_mm3"), 1, 0.03);
  // Time that cannot buy thinner layers is not worth any error.
  run("fdm model=pair.stl max_time=3h core_layer=0.3");
  EXPECT_EQ(thick_walls(), 0);
  EXPECT_THAT(run("fdm model=pair.stl layer=0.1 core_layer=0.3 island_cuts=true").err,
              HasSubstr("island_cuts has no effect"));
}

TEST_F(BeyondFlat, FollowedRampsKeepUnderHalfTheirStairsInAboutTheSameTime) {
  for (const double degrees : {5, 10}) {
    SCOPED_TRACE(degrees);
    model("ramp.stl", ramp(degrees));
    const Json flat = built("ramp.stl", "layer=0.2", "square");
    const Json followed = built("ramp.stl", "layer=0.2 follow_surface=true", "square");
    const double slope = std::tan(degrees * std::numbers::pi / 180);
    EXPECT_LT(number(followed, "upward_mm3"), 0.5 * number(flat, "upward_mm3"));
    // Flat-topped lines of 0.3 to 0.45 across the slope err by a quarter of width times slope.
    EXPECT_THAT(number(followed, "upward_mm3") / (40 * 30 * slope / 4), AllOf(Ge(0.28), Le(0.5)));
    EXPECT_LT(number(followed, "time_s"), 1.05 * number(flat, "time_s"));
    EXPECT_EQ(followed["collisions"], 0);
    const Json found = lines();
    EXPECT_LT(found["misfit"], 0.006) << "the plastic is that of the local thickness";
    ASSERT_GT(found["followed"].size(), 100);
    for (const std::array<double, 4> point : found["followed"]) {
      const auto [x, y, z, layer_top] = point;
      ASSERT_NEAR(z, 1 + (x - 105) * slope, 0.02) << x << " " << y;
      ASSERT_LE(std::abs(z - layer_top), 0.1001);
    }
  }
}

TEST_F(BeyondFlat, ASlowZAxisAWideTipHopsAndAPauseAreAllHeeded) {
  model("dome.stl", shapes::lathe({{18, 0}, {18, 1}, {12, 2.6}, {6, 3.3}, {0.5, 3.5}}));
  model("ramp.stl", ramp(12));
  for (const std::string name : {"dome.stl", "ramp.stl"}) {
    const auto collisions = [&](const std::string& tip) {
      run(fmt::format("simulate report=false gcode=out/print.gcode -o built model={} nozzle_tip={}",
                      name, tip));
      return number(json("built/built.json"), "collisions");
    };
    const std::string job =
        "fdm layer=0.2 follow_surface=true z_speed=1 z_hop=0.04 pauses=2 "
        "min_layer_time=30 model=" +
        name;
    run(job);
    EXPECT_LE(lines()["z_speed"], 1.001);
    EXPECT_EQ(collisions("1"), 0);
    if (name == "ramp.stl") {
      EXPECT_GT(collisions("4"), 0) << "it was made for a narrower tip";
    }
    run(job + " nozzle_tip=4");
    EXPECT_EQ(collisions("4"), 0);
  }
}

TEST_F(BeyondFlat, TheCheckFailsOnAFileMadeToCollide) {
  model("ramp.stl", ramp(10));
  run("fdm model=ramp.stl layer=0.2 follow_surface=true");
  std::string text = folder.read("out/print.gcode");
  // After its last line, one layer runs across all its raised beads at the height of its lowest.
  const std::size_t end = text.find(";LAYER_CHANGE\n;Z:4.2\n");
  text.insert(end, "G1 X121 Y105 F9000\nG1 Z3.94\nG1 X125 Y105\n");
  folder.write("bad.gcode", text);
  const auto line =
      1 + std::count(text.begin(), text.begin() + static_cast<std::ptrdiff_t>(end), '\n');
  EXPECT_THAT(
      run("simulate model=ramp.stl gcode=bad.gcode -o built").err,
      AllOf(HasSubstr("bad.gcode:" + std::to_string(line + 2)), HasSubstr("deep into plastic")));
  EXPECT_NEAR(json("built/built.json")["deepest_contact_mm"], 0.13, 0.02);
}

TEST_F(BeyondFlat, ThePlanSpendsItsThinLayersWhereFollowingCannotHelp) {
  // A gentle roof from 6 to 8 mm, over a flank of 45 degrees.
  const MeshData hut = shapes::lathe({{26, 0}, {20, 6}, {1, 8}});
  model("hut.stl", hut);
  const auto in_roof = [](const std::vector<double>& z) {
    return std::ranges::count_if(z, [](double height) { return height > 6; });
  };
  const auto flat = in_roof(heights("fdm model=hut.stl layers=48"));
  EXPECT_LT(in_roof(heights("fdm model=hut.stl layers=48 follow_surface=true")), flat - 3);

  TestProject project{{{{{hut}}}},
                      {{"layer_height", "0.2"}, {"initial_layer_print_height", "0.2"}},
                      {},
                      "BambuStudio-02.00.00.95"};
  project.write(folder, "off.3mf");
  project.settings["zaa_enabled"] = "1";
  project.write(folder, "on.3mf");
  const auto contoured = heights("improve model=on.3mf layers=48");
  EXPECT_LT(in_roof(contoured), in_roof(heights("improve model=off.3mf layers=48")) - 3);
  EXPECT_EQ(heights("improve model=off.3mf layers=48 follow_surface=true"), contoured);
}

TEST_F(BeyondFlat, TheReportCutsThroughTheBeadsAndThreadsChangeNoByte) {
  model("ramp.stl", ramp(7));
  const std::string job = "fdm model=ramp.stl core_layer=0.3 follow_surface=true max_time=14min ";
  run(job + "--threads 1");
  run(job + "--threads 4 --no-cache -o four");
  EXPECT_TRUE(folder.read("out/print.gcode") == folder.read("four/print.gcode"));
  EXPECT_THAT(folder.read("out/report.html"),
              AllOf(HasSubstr("The cut at Y = 105 mm"), HasSubstr("The cut at X = 125 mm")));
  run("fdm model=ramp.stl");
  EXPECT_THAT(folder.read("out/report.html"), Not(HasSubstr("The cut at")));
  run("fdm model=ramp.stl cut_x=0.25");
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr("The cut at X = 115 mm"));
}

TEST_F(BeyondFlat, WhatCannotBeLaidIsRefusedByNameAndWhatDoesNothingSaysSo) {
  const std::string job = "fdm model=cone.stl ";
  EXPECT_THAT(refusal(2, job + "core_layer=0.5"),
              HasSubstr("core_layer=0.5 is more than nozzle=0.4"));
  EXPECT_THAT(refusal(1, job + "core_layer=0.05"),
              HasSubstr("core_layer=0.05 is thinner than the skin"));
  EXPECT_THAT(refusal(1, job + "core_layer=0.15 layer=0.2"), HasSubstr("thinner than the skin"));
  EXPECT_THAT(refusal(2, job + "core_layer=0.3 perimeters=0"), HasSubstr("perimeters=0"));
  EXPECT_THAT(refusal(2, job + "follow_surface=true nozzle_tip=0.2"),
              HasSubstr("less than the bore"));
  EXPECT_THAT(run(job + "core_layer=0.3 layer=0.2").err, HasSubstr("core_layer=0.3 has no effect"));
  EXPECT_THAT(run(job + "follow_surface=true").err, HasSubstr("follow_surface has no effect"));
  EXPECT_THAT(run(job + "nozzle_tip=2").err, HasSubstr("nozzle_tip has no effect"));
  EXPECT_THAT(refusal(2, "handoff model=cone.stl core_layer=0.3"), HasSubstr("core_layer"));
}

}  // namespace
}  // namespace slicegraph
