#include <numbers>
#include <set>

#include "geometry/facets.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/regions.hpp"
#include "solve/files/read_plan.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::json;

class Fdm : public PipelineTest {
 protected:
  Fdm() {
    model("cube.stl", shapes::box({0, 0, 0}, {20, 20, 10.1}));
    model("pawn.stl", shapes::pawn());
  }

  Json print(const std::string& job) {
    run("fdm report=false " + job);
    return read_with("read_gcode", "out/print.gcode");
  }
  static double volume(const Json& layer, const std::string& role) {
    return layer["volume"].value(role, 0.0);
  }
  static double volume(const Json& layer) {
    double sum = 0;
    for (const auto& each : layer["volume"]) sum += each.get<double>();
    return sum - volume(layer, "Skirt/Brim");
  }
  static MeshData hollowed(const MeshData& outer, MeshData inner) {
    for (Triangle& t : inner.triangles) std::swap(t[0], t[1]);
    return shapes::together({outer, inner});
  }
};

constexpr std::array varied_jobs{"model=pawn.stl",
                                 "model=cube.stl z_step=0.04 z_hop=0.3 firmware=klipper",
                                 "model=pawn.stl z_step=1.875um quality=0.7 contour=medial"};

TEST_F(Fdm, PrintrunFindsAboutOurTime) {
  for (const char* job : varied_jobs) {
    const Json seconds = print(job)["printrun_seconds"];
    if (seconds.is_null()) GTEST_SKIP() << "there is no Printrun";
    // Its model is another: it mostly ignores corners, and has an acceleration of its own.
    EXPECT_NEAR(seconds.get<double>() / json()["time_s"].get<double>(), 1, 0.1) << job;
  }
}

TEST_F(Fdm, OtherReadersFindThePlansHeights) {
  for (const char* job : varied_jobs) {
    SCOPED_TRACE(job);
    const Json found = print(job);
    std::vector<double> planned = json()["z"];
    EXPECT_THAT(read_plan(folder.path("out/print.gcode")).heights(),
                testing::Pointwise(DoubleNear(0.001), planned));
    planned.erase(planned.begin());
    EXPECT_THAT(found["heights"].get<std::vector<double>>(),
                testing::Pointwise(DoubleNear(1e-5), planned));
    const double step = json()["z_step"];
    const std::string text = folder.read("out/print.gcode");
    for (const std::string_view line : split(text, "\n")) {
      if (!line.starts_with("G1 Z")) continue;
      ASSERT_NEAR(std::remainder(std::stod(std::string(line.substr(4))), step), 0, 1e-9) << line;
    }
  }
}

TEST_F(Fdm, AtFullInfillThePlasticIsThePartsVolume) {
  std::vector<MeshData> parts{shapes::pawn(), shapes::brick(), torus(12, 3)};
  // Tubes whose walls take one line, two squeezed ones, two with a gap, and so on.
  for (const double wall : {0.35, 0.6, 0.8, 1.0, 1.5, 2.0, 2.7})
    parts.push_back(hollowed(shapes::lathe({{10, 0}, {10, 3}}),
                             shapes::lathe({{10 - wall, 0}, {10 - wall, 3}})));
  for (const MeshData& part : parts) {
    model("part.stl", part);
    const double expected = signed_volume(part);
    EXPECT_NEAR(print("model=part.stl infill=1 skirt=0")["volume"], expected, 0.03 * expected);
  }
}

TEST_F(Fdm, EachLayerGetsThePlasticOfItsOwnThickness) {
  const Json layers = print("model=cube.stl infill=1 ranges=5..8:0.1")["layers"];
  double below = 0;
  for (const Json& layer : layers) {
    EXPECT_NEAR(volume(layer) / (layer["z"].get<double>() - below), 400, 5) << below;
    below = layer["z"];
  }
  EXPECT_EQ(below, 10.1);
  EXPECT_EQ(std::ranges::count_if(layers, [](const Json& l) { return l["z"] > 5 && l["z"] <= 8; }),
            30);
}

TEST_F(Fdm, ShellsAreMeasuredInMillimetres) {
  for (const auto& [layer, count] : {std::pair("0.1", 12), std::pair("0.3", 4)}) {
    const Json layers = print(std::string("model=cube.stl height=9 infill=0 top_shell=1.2 "
                                          "bottom_shell=0.6 first_layer=0 layer=") +
                              layer)["layers"];
    std::string solid;
    for (const Json& each : layers)
      solid += volume(each, "Solid infill") + volume(each, "Top solid infill") > 0 ? '#' : '.';
    EXPECT_EQ(solid, std::string(count / 2, '#') + std::string(layers.size() - count * 3 / 2, '.') +
                         std::string(count, '#'));
  }
}

TEST_F(Fdm, MicrolayersShareTheirInfill) {
  const std::string job = "model=cube.stl layer=0.1 first_layer=0.2 top_shell=0 bottom_shell=0";
  const Json combined = print(job);
  for (std::size_t i = 1; i < combined["layers"].size(); ++i) {
    const Json& layer = combined["layers"][i];
    EXPECT_GT(volume(layer, "Perimeter"), 0);
    EXPECT_NEAR(volume(layer, "Internal infill"), i % 3 == 0 ? 0.2 * 18.2 * 18.2 * 0.3 : 0, 1) << i;
  }
  const Json plain = print(job + " combine_infill=false");
  EXPECT_NEAR(combined["volume"].get<double>() / plain["volume"].get<double>(), 1, 0.01);
  EXPECT_LT(combined["seconds"], 0.9 * plain["seconds"].get<double>());
}

TEST_F(Fdm, FlowAndLayerTimeKeepTheirLimits) {
  const std::string fast =
      "model=cube.stl line_width=0.5 infill_speed=200 max_flow=12 min_layer_time=0 "
      "combine_infill=false ";
  EXPECT_NEAR(print(fast + "layer=0.3")["layers"][10]["speed"], 80, 0.1);
  EXPECT_NEAR(print(fast + "layer=0.1")["layers"][30]["speed"], 200, 0.1);
  const Json pawn =
      print("model=pawn.stl infill_speed=300 perimeter_speed=200 max_flow=8 min_layer_time=7");
  ASSERT_GT(pawn["layers"].size(), 100);
  for (const Json& layer : pawn["layers"]) {
    EXPECT_LE(layer["flow"], 8.05) << layer["z"];
    EXPECT_GE(layer["seconds"], 6.99) << layer["z"];
  }
  print("model=cube.stl min_layer_time=0 acceleration=5000");
  const double brisk = json()["time_s"];
  print("model=cube.stl min_layer_time=0 acceleration=500");
  EXPECT_GT(json()["time_s"], 1.15 * brisk);
}

TEST_F(Fdm, AColourChangeGetsABoundaryAndOneStopAtAnyQuality) {
  for (const std::string quality : {"0", "0.5", "1"}) {
    std::vector<std::pair<double, std::string>> stops;
    const Json found =
        print("model=cube.stl firmware=klipper colour_changes=8.2 pauses=1.13,4 pins=2,3 quality=" +
              quality);
    for (const Json& layer : found["layers"]) {
      for (const std::string command : layer["commands"]) {
        if (command == "M600" || command == "PAUSE") stops.emplace_back(layer["z"], command);
      }
    }
    EXPECT_THAT(stops, ElementsAre(std::pair(1.13, "PAUSE"), std::pair(4, "PAUSE"),
                                   std::pair(8.2, "PAUSE")));
    EXPECT_THAT(json()["z"], testing::IsSupersetOf({2, 3}));
  }
  EXPECT_THAT(refusal(1, "fdm model=cube.stl pauses=10.1"), HasSubstr("not between two layers"));
}

TEST_F(Fdm, BridgesSpanTheGapAndWhatHangsInTheAirIsNamed) {
  model(
      "gate.stl",
      shapes::together({shapes::box({0, 0, 0}, {4, 30, 3}), shapes::box({14, 0, 0}, {18, 30, 3}),
                        shapes::box({0, 0, 3}, {18, 30, 5}), shapes::box({25, 0, 4}, {30, 5, 5})}));
  EXPECT_THAT(run("fdm model=gate.stl layer=0.2 supports=off").err,
              AllOf(HasSubstr("mid-air at 4 to 4.2 mm"), HasSubstr("60° at 3 to 3.2 mm"),
                    HasSubstr("supports=auto")));
  const std::string text = folder.read("out/print.gcode");
  const std::size_t start = text.find(";TYPE:Bridge infill", text.find(";Z:3.2\n"));
  const std::string bridge = text.substr(start, text.find(";TYPE:", start + 1) - start);
  std::set<std::string_view> ys;
  int lines = 0;
  for (const std::string_view line : split(bridge, "\n")) {
    if (!line.starts_with("G1 X")) continue;
    ys.insert(split(line, " ")[2]);
    lines += line.find(" E") != std::string::npos ? 1 : 0;
  }
  EXPECT_NEAR(lines, 28.2 / 0.45, 1);
  EXPECT_LE(ys.size(), lines + 1) << "each line runs along X, from pier to pier";
  EXPECT_THAT(run("fdm model=cube.stl").err, IsEmpty());
}

TEST_F(Fdm, NoMoveLeavesTheBuildVolume) {
  const std::string tight =
      "model=cube.stl build_volume=23,22,10.1 bed_corner=-11.5,-11 z_hop=1 min_layer_time=60 ";
  for (const char* adhesion : {"skirt=2", "brim=5"}) {
    const Json reach = print(tight + adhesion)["reach"];
    EXPECT_THAT(json("out/run.json")["warnings"], Contains(HasSubstr("the bed has room for")));
    EXPECT_TRUE(reach["X"][0] >= -11.5 && reach["X"][1] <= 11.5 && reach["Y"][0] >= -11 &&
                reach["Y"][1] <= 11);
    EXPECT_LE(reach["Z"][1], 10.1);
  }
  // Five loops, the last 4.5 widths out.
  const double brim = print("model=cube.stl brim=2.25")["layers"][0]["length"]["Skirt/Brim"];
  EXPECT_NEAR(brim, 5 * (80 + 2 * std::numbers::pi * 2.5 * 0.45), 0.5);
}

TEST_F(Fdm, WhatCannotBePrintedIsRefusedAndNamesStayText) {
  EXPECT_THAT(refusal(1, "fdm model=cube.stl scale=13"), HasSubstr("cube.stl does not fit"));
  EXPECT_THAT(refusal(1, "fdm model=cube.stl max_layer=0.6 layer=0.45"),
              HasSubstr("nozzle=0.4 lays only"));
  EXPECT_THAT(refusal(2, "fdm model=cube.stl machine=resin"),
              HasSubstr("needs a filament printer"));
  run("fdm model=pawn.stl -o pawn");
  EXPECT_THAT(refusal(1, "fdm model=cube.stl plan=pawn/plan.json"), HasSubstr("10.1"));
  EXPECT_THAT(refusal(2, "fdm model=cube.stl start_code=M104{temp}"),
              HasSubstr("'{temp}' cannot be filled in"));

  folder.write("a\nM112\rM112.stl", folder.read("cube.stl"));
  folder.write("own.yaml",
               "slicegraph: 1\nbuild_volume: [99, 99, 99]\nbed_temperature: 71\n"
               "start_code: |\n  PRINT_START BED={bed_temperature}\n  M82\nend_code: PRINT_END");
  ASSERT_EQ(
      run_slicegraph(folder, {"run", "fdm", "model=a\nM112\rM112.stl", "machine=own.yaml"}).status,
      0);
  EXPECT_THAT(
      folder.read("out/print.gcode"),
      AllOf(HasSubstr("; part: a?M112?M112.stl\n"),
            HasSubstr("\nPRINT_START BED=71\nM82\nG21\nG90\nM83\n"), HasSubstr("\nPRINT_END\n")));
}

TEST_F(Fdm, ASavedPlanFitsAVariantOfTheSameHeightAndThreadsChangeNoByte) {
  const auto planned = heights("fdm model=pawn.stl smooth=true --threads 1");
  run("fdm model=pawn.stl smooth=true --threads 4 -o four");
  EXPECT_TRUE(folder.read("out/print.gcode") == folder.read("four/print.gcode"));
  for (std::size_t i = 2; i < planned.size() - 1; ++i)
    EXPECT_LE(std::abs(thicknesses(planned)[i] - thicknesses(planned)[i - 1]), 0.0501);
  model("variant.stl", shapes::box({0, 0, 0}, {5, 5, planned.back()}));
  EXPECT_EQ(heights("fdm model=variant.stl plan=four/plan.json"), planned);
}

}  // namespace
}  // namespace slicegraph
