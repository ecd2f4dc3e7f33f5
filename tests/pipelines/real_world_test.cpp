#include <fmt/core.h>

#include <cstring>
#include <numbers>

#include "geometry/facets.hpp"
#include "geometry/turn.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/slicer_projects.hpp"
#include "model/open_edges.hpp"
#include "model/read_model.hpp"

namespace slicegraph {
namespace {

using std::numbers::pi;

class RealWorld : public PipelineTest {
 protected:
  RealWorld() {
    folder.write("p.yaml",
                 "slicegraph: 1\nexpose: true\nnodes:\n  mesh: {use: parts/solid}\n  save: {use: "
                 "write.stl, in: [mesh]}");
  }
  /// The solid that the pipelines get.
  Mesh solid(const std::string& values) {
    told = run("p.yaml " + values).err;
    std::vector<std::string> warnings;
    Mesh mesh = read_model(folder.path("out/part.stl"), 1, warnings);
    EXPECT_THAT(warnings, IsEmpty()) << values;
    return mesh;
  }
  double volume(const std::string& values) { return signed_volume(solid(values).as_read()); }
  static MeshData hollowed(const MeshData& outer, MeshData inner) {
    for (Triangle& t : inner.triangles) std::swap(t[0], t[1]);
    return shapes::together({outer, inner});
  }
  static double area_of(const Mesh& mesh) {
    double sum = 0;
    for (std::size_t i = 0; i < mesh.triangles().size(); ++i) sum += facet_of(mesh, i).area;
    return sum;
  }
  nlohmann::json best_pose(const std::string& job) {
    run("orient report=false " + job);
    return json("out/orient.json")["best"][0];
  }

  std::string told;
};

TEST_F(RealWorld, ACurvedCrackIsAsWideAsItsSidesAreApart) {
  for (const bool goes_all_round : {false, true}) {
    const MeshData whole = shapes::lathe({{10, 0}, {10, 5}, {10, 5.01}, {10, 10}}, 48);
    MeshData cracked = whole;
    std::erase_if(cracked.triangles, [&](const Triangle& t) {
      return std::ranges::all_of(t, [&](std::uint32_t i) {
        return std::abs(whole.vertices[i].z - 5) < 0.1 &&
               (goes_all_round || whole.vertices[i].y > -1e-6);
      });
    });
    model("m.stl", cracked);
    EXPECT_NEAR(area_of(solid("model=m.stl")), area_of(Mesh(whole)), 0.01);
    EXPECT_THAT(told, HasSubstr("closed a gap of 0.01 mm"));
  }
}

TEST_F(RealWorld, AWideHoleHasAWayToEveryOutput) {
  MeshData box = shapes::box({0, 0, 0}, {10, 10, 10});
  const auto on_top = [&](std::uint32_t i) { return box.vertices[i].z == 10; };
  std::erase_if(box.triangles, [&](const Triangle& t) { return std::ranges::all_of(t, on_top); });
  model("m.stl", box);
  EXPECT_THAT(run("handoff model=m.stl").err, HasSubstr("gap 10 mm wide"));
  EXPECT_TRUE(read_with("read_3mf", "out/plan.3mf")["objects"][0]["closed"]);
  for (const std::string pipeline : {"fdm", "resin", "laser", "contours"}) {
    EXPECT_THAT(refusal(1, pipeline + " model=m.stl"), HasSubstr("add max_gap=10 "));
    run(pipeline + " model=m.stl max_gap=10 report=false");
  }
  for (std::size_t lost = 0; lost < 12; ++lost) {
    MeshData cube = shapes::box({0, 0, 0}, {1, 1, 1});
    cube.triangles.erase(cube.triangles.begin() + static_cast<std::ptrdiff_t>(lost));
    EXPECT_EQ(count_open_edges(cube), 3) << "also with a corner at the origin";
  }
}

TEST_F(RealWorld, TheHiddenFacesOfASurfaceThatCrossesItselfStopCounting) {
  // A square bar, bent round by more than a full turn, so that its ends pass through each other.
  constexpr std::uint32_t rings = 41;
  MeshData bar;
  for (std::uint32_t ring = 0; ring < rings; ++ring) {
    const double angle = 7.3 * ring / (rings - 1);
    for (const auto& [out, up] : {std::pair(-1, -1), {1, -1}, {1, 1}, {-1, 1}}) {
      const double radius = 10 + 2 * out + 0.11 * angle;
      bar.vertices.push_back(
          {radius * std::cos(angle), radius * std::sin(angle), 2 * up + 0.13 * angle});
    }
    for (std::uint32_t i = 0; ring > 0 && i < 4; ++i) {
      const std::uint32_t a = 4 * ring + i;
      const std::uint32_t b = 4 * ring + (i + 1) % 4;
      bar.triangles.insert(bar.triangles.end(), {{a - 4, a, b}, {a - 4, b, b - 4}});
    }
  }
  constexpr std::uint32_t last = 4 * (rings - 1);
  bar.triangles.insert(
      bar.triangles.end(),
      {{0, 1, 2}, {0, 2, 3}, {last, last + 2, last + 1}, {last, last + 3, last + 2}});
  model("m.stl", bar);
  const double shared = (7.3 - 2 * pi) * 10.4 * (4 - 0.11 * 2 * pi) * (4 - 0.13 * 2 * pi);
  EXPECT_NEAR(volume("model=m.stl"), signed_volume(bar) - shared, 0.03 * shared);
  EXPECT_THAT(told, HasSubstr("crosses itself"));
}

TEST_F(RealWorld, PrusaSlicersZippedAmfIsRead) {
  if (Process(folder, {program_or_skip("prusa-slicer"), "--help"})
          .wait()
          .out.find("--export-amf") == std::string::npos)
    GTEST_SKIP() << "this PrusaSlicer writes no AMF";
  model("pawn.stl", shapes::pawn());
  ASSERT_EQ(
      Process(folder, {"prusa-slicer", "--export-amf", "-o", "pawn.amf", "pawn.stl"}).wait().status,
      0);
  EXPECT_NEAR(volume("model=pawn.zip.amf"), signed_volume(shapes::pawn()), 0.01);
}

TEST_F(RealWorld, StripsAmfAndOddlyNamedModelsAreRead) {
  folder.write("m.ply",
               "ply\nformat ascii 1.0\nelement vertex 4\nproperty float x\nproperty float "
               "y\nproperty float z\n"
               "element tristrips 1\nproperty list int int vertex_indices\nend_header\n"
               "0 0 0\n10 0 0\n0 10 0\n0 0 10\n9 0 2 1 3 -1 1 3 0 2\n");
  EXPECT_NEAR(volume("model=m.ply"), 1000.0 / 6, 1e-6);

  const MeshData cube = shapes::box({0, 0, 0}, {1, 2, 3});
  std::string amf = R"(<amf unit="inch"><object id="1"><mesh><vertices>)";
  for (const Vec3& p : cube.vertices)
    amf += fmt::format("<vertex><coordinates><x>{}</x><y>{}</y><z>{}</z></coordinates></vertex>",
                       p.x, p.y, p.z);
  amf += "</vertices><volume>";
  for (const auto& [a, b, c] : cube.triangles)
    amf += fmt::format("<triangle><v1>{}</v1><v2>{}</v2><v3>{}</v3></triangle>", a, b, c);
  amf += "</volume></mesh></object>";
  folder.write(
      "m.amf",
      amf +
          R"(<constellation id="2"><instance objectid="1"><rx>90</rx></instance><instance objectid="1"><deltax>4</deltax><rx>90</rx></instance></constellation></amf>)");
  EXPECT_LT(length(solid("model=m.amf").bounds().size() - Vec3{127, 76.2, 50.8}), 1e-4);
  folder.write(
      "loop.amf",
      amf +
          R"(<constellation id="2"><instance objectid="3"/></constellation><constellation id="3"><instance objectid="3"/></constellation></amf>)");
  EXPECT_THAT(refusal(1, "p.yaml model=loop.amf"), HasSubstr("contains itself"));

  for (const char* target : {"./3D/3dmodel.model", "/3D/3dm%6Fdel.model"}) {
    TestProject project{{{{{cube}}}}};
    project.members["_rels/.rels"] = fmt::format(
        R"(<Relationships><Relationship Target="{}" Type="x/3dmodel"/></Relationships>)", target);
    project.write(folder, "m.3mf");
    EXPECT_NEAR(volume("model=m.3mf"), 6, 1e-6);
  }
}

TEST_F(RealWorld, GltfIsInMetresWithYUpAndStaysInItsFolder) {
  const MeshData box = shapes::box({0, 0, 0}, {0.01, 0.02, 0.03});
  std::string buffer;
  const auto put = [](std::string& bytes, auto value) {
    bytes.resize(bytes.size() + sizeof value);
    std::memcpy(&bytes[bytes.size() - sizeof value], &value, sizeof value);
  };
  for (const Vec3& p : box.vertices) put(buffer, std::array{float(p.x), float(p.y), float(p.z)});
  for (const Triangle& t : box.triangles) put(buffer, t);
  auto gltf = nlohmann::json::parse(R"({"asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}],
    "nodes": [{"children": [1], "scale": [-2, 1, 1]}, {"mesh": 0}],
    "meshes": [{"primitives": [{"attributes": {"POSITION": 0}, "indices": 1}]}],
    "accessors": [{"bufferView": 0, "componentType": 5126, "count": 8, "type": "VEC3"},
                  {"bufferView": 0, "byteOffset": 96, "componentType": 5125, "count": 36, "type": "SCALAR"}],
    "bufferViews": [{"buffer": 0, "byteLength": 240}], "buffers": [{"byteLength": 240}]})");
  std::string text = gltf.dump();
  text.resize((text.size() + 3) / 4 * 4, ' ');
  std::string glb = "glTF";
  put(glb, std::array{2U, static_cast<unsigned>(28 + text.size() + 240),
                      static_cast<unsigned>(text.size())});
  put(glb += "JSON" + text, 240U);
  folder.write("m.glb", glb + std::string("BIN\0", 4) + buffer);
  EXPECT_LT(length(solid("model=m.glb").bounds().size() - Vec3{20, 30, 20}), 1e-4);

  std::filesystem::create_directory(folder.path("in"));
  folder.write("in/a b.bin", buffer);
  folder.write("out.bin", buffer);
  std::filesystem::create_symlink("../out.bin", folder.path("in/link.bin"));
  const auto with = [&](const char* pointer, const nlohmann::json& value) {
    gltf[nlohmann::json::json_pointer(pointer)] = value;
    folder.write("in/m.gltf", gltf.dump());
    return "model=in/m.gltf";
  };
  for (const std::string& uri :
       {std::string("../out.bin"), std::string("%2E%2E/out.bin"), std::string("link.bin"),
        folder.path("out.bin").string(), std::string("https://example.invalid/a.bin")})
    EXPECT_THAT(refusal(1, std::string("p.yaml ") + with("/buffers/0/uri", uri)),
                HasSubstr("no file in its own folder"));
  EXPECT_NEAR(volume(with("/buffers/0/uri", "a%20b.bin")), 12'000, 0.01);
  EXPECT_THAT(refusal(1, std::string("p.yaml ") + with("/accessors/1/count", 1'000'000'000)),
              HasSubstr("past the end"));
  EXPECT_THAT(refusal(1, std::string("p.yaml ") + with("/nodes/1/children", {0})),
              HasSubstr("contains itself"));
}

TEST_F(RealWorld, WhatPastingBringsAlongAndANullInAPlanAreNamed) {
  model("m.stl", shapes::box({0, 0, 0}, {5, 5, 1}));
  for (const auto& [text, cause] :
       {std::pair("```yaml\nslicegraph: 1\n```\n", "m.yaml:1:1: ``` is Markdown"),
        {"slicegraph: 1\nfirst_layer:\u00A00.25\n", "m.yaml:2:1: this line has a no-break space"},
        {"slicegraph: 1\nranges:\n\u00A0\u00A0- 0.25..1:0.25\n",
         "m.yaml:3:1: this line has a no-break space"},
        {"slicegraph: 1\nranges:\n\t- 0.25..1:0.25\n",
         "m.yaml:3:1: this line is indented with a tab"}}) {
    folder.write("m.yaml", text);
    EXPECT_THAT(refusal(2, "optimal model=m.stl machine=m.yaml"), HasSubstr(cause));
  }
  folder.write("p.json", R"({"z": [0, null, 1]})");
  EXPECT_THAT(refusal(1, "optimal model=m.stl plan=p.json"), HasSubstr("height number 2 is null"));
}

TEST_F(RealWorld, NoDefaultRulesOutAPoseAndTheObjectiveCanBeTime) {
  // Lying down, its many level faces are too close for any plan within the usual tolerance.
  std::vector<std::pair<double, double>> steps{{12, 0}};
  for (int i = 1; i <= 8; ++i)
    steps.insert(steps.end(), {{13 - i, 1 + 0.05 * i}, {12 - i, 1 + 0.05 * i}});
  model("m.stl", shapes::lathe(steps, 24));
  const std::string job = "model=m.stl directions=4 pixel=0.2 ";
  EXPECT_EQ(best_pose(job + "metric=volume_error")["up"][2], 1);
  const auto notes = read_with("read_table", "out/directions.csv")["note"];
  EXPECT_THAT(notes, Each(""));

  const double quickest = best_pose(job + "metric=machine.filament_time objective=error")["error"];
  EXPECT_EQ(
      best_pose(job + "metric=machine.filament_time objective=error tolerance=100000")["error"],
      quickest);
  const double best = best_pose(job + "objective=time")["time_s"];
  const auto times = read_with("read_table", "out/directions.csv")["time_s"];
  for (const auto& time : times) EXPECT_GE(std::stod(time.get<std::string>()), best - 1e-3);
  EXPECT_LE(best_pose(job + "objective=error max_time=4min")["time_s"], 240);
  EXPECT_EQ(best_pose(job + "objective=error layers=100")["layers"], 100);
  EXPECT_THAT(run("orient printability=0 " + job).err, HasSubstr("alpha trades next to nothing"));
}

TEST_F(RealWorld, ABridgeIsNoLedgeAndSupportsStopAtThePart) {
  model("cap.stl", shapes::lathe({{0, 4}, {9, 4}, {9, 0}, {13, 0}, {13, 2}, {10, 2}, {10, 6}}));
  const auto cap = best_pose("model=cap.stl directions=20");
  EXPECT_EQ(cap["up"][2], 1);
  EXPECT_NEAR(cap["bridge_area_mm2"], pi * 81, 2);
  EXPECT_EQ(cap["support_volume_mm3"], 0);

  // The upper disc hangs 2 mm over the lower, and 7 mm over the bed.
  model("spool.stl", shapes::lathe({{10, 0}, {10, 5}, {2, 5}, {2, 7}, {10, 7}, {10, 8}}));
  const auto spool = best_pose("model=spool.stl directions=0 objective=-z");
  EXPECT_NEAR(spool["support_volume_mm3"], 2 * pi * 96, 5);
  EXPECT_EQ(spool["bridge_area_mm2"], 0);
}

TEST_F(RealWorld, EachObjectGetsItsOwnPose) {
  const MeshData cone = shapes::lathe({{8, 0}, {1, 5}}, 24);
  const MeshData tipped = shapes::moved(cone, turn_up({1, 0, -1}));
  model("a.stl", tipped);
  model("b.stl", shapes::moved(cone, turn_up({0, 1, 0})));
  TestProject{
      {{{{tipped}}, {{50, 50, 20}}}, {{{shapes::moved(cone, turn_up({0, 1, 0}))}}, {{90, 50, 20}}}}}
      .write(folder, "two.3mf");
  for (const std::string models : {"a.stl,b.stl", "two.3mf"}) {
    const Mesh plate = solid("up=auto directions=10 model=" + models);
    EXPECT_NEAR(plate.bounds().size().z, 5, 1e-3) << "both rest on their bases";
    EXPECT_NEAR(signed_volume(plate.as_read()), 2 * signed_volume(cone), 0.01);
  }
}

TEST_F(RealWorld, TrappedResinIsNamedWithItsHeightsAndVolume) {
  const std::string job = "resin report=false layer=0.05 model=";
  model("pocket.stl",
        hollowed(shapes::box({0, 0, 0}, {12, 12, 8}), shapes::box({2, 2, 2}, {10, 10, 6})));
  EXPECT_THAT(
      run(job + "pocket.stl").err,
      AllOf(HasSubstr("trap liquid resin: 256 mm³ from 2 to 6 mm"), Not(HasSubstr("suction"))));
  model("cup.stl", shapes::lathe({{6, 0}, {6, 5}, {4, 5}, {4, 1}}));
  EXPECT_THAT(run(job + "cup.stl").err,
              AllOf(HasSubstr("suction cups"), HasSubstr("201 mm³ from 1 to 5 mm"),
                    Not(HasSubstr("sealed"))));
  EXPECT_THAT(run(job + "cup.stl up=x").err, Not(HasSubstr("suction")));

  model("cone.stl", shapes::lathe({{3, 0}, {3, 1}, {1, 1.5}}));
  EXPECT_THAT(run("resin model=cone.stl keeps_uneven_layers=true").out,
              HasSubstr("convert only to CTB"));
  const std::string odd = "resin model=cone.stl z_step=0.03125 layer=0.03125 first_layer=0.03125 ";
  run(odd);
  const Exit header =
      Process(
          folder,
          {test_python(), "-c",
           "import zipfile; print(zipfile.ZipFile('out/print.uvj').read('config.json').decode())"})
          .wait();
  EXPECT_EQ(nlohmann::json::parse(header.out)["Properties"]["Size"]["LayerHeight"], 0.031);
  EXPECT_THAT(run(odd + "format=sl1").err,
              AllOf(HasSubstr("three decimals"), HasSubstr("transition_layers=0")));
}

TEST_F(RealWorld, AnyMeasuredStockPlans) {
  model("m.stl", shapes::lathe({{20, 0}, {10, 20}}, 12));
  for (const auto& [sheets, thickness] :
       {std::pair("0.125in", 3.175), {"2.85", 2.85}, {"2.8", 2.8}, {"12.7", 12.7}})
    EXPECT_THAT(thicknesses(heights(std::string("laser model=m.stl sheets=") + sheets)),
                Each(thickness));
}

TEST_F(RealWorld, StopsStopStockFirmwareAndHostsFindTheirFigures) {
  model("m.stl", shapes::box({0, 0, 0}, {10, 10, 3}));
  const std::string job = "fdm model=m.stl report=false pauses=1 colour_changes=2 nozzle=0.6 ";
  const auto stops = [&] {
    std::vector<std::string> found;
    const auto read = read_with("read_gcode", "out/print.gcode");
    EXPECT_EQ(read["heights"].size(), json()["layer_count"]);
    for (const auto& layer : read["layers"]) {
      for (const auto& line : layer["commands"]) {
        const std::string command = words(line.get<std::string>()).at(0);
        if (command == "M0" || command == "M600" || command == "PAUSE") found.push_back(command);
      }
    }
    return found;
  };
  run(job + "firmware=klipper");
  EXPECT_THAT(stops(), ElementsAre("PAUSE", "PAUSE"));
  run(job);
  EXPECT_THAT(stops(), ElementsAre("M0", "M600", "M0"));
  const std::string text = folder.read("out/print.gcode");
  EXPECT_THAT(
      text, AllOf(HasSubstr("G1 Z11 F600\nG1 X0 Y0 F9000\nM0"),
                  HasSubstr(";BEFORE_LAYER_CHANGE\n;3\n"), HasSubstr("; nozzle_diameter = 0.6\n")));
  const double volume = read_with("read_gcode", "out/print.gcode")["volume"];
  EXPECT_NEAR(std::stod(text.substr(text.find("[g] = ") + 6)), volume / 1000 * 1.24, 0.01);
}

}  // namespace
}  // namespace slicegraph
