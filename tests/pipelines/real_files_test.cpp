// Files as people save them, and files that no one should have.
#include <fmt/core.h>

#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

using shapes::box;
using shapes::together;

class RealFiles : public PipelineTest {
 protected:
  /// All that `evaluate` measures, with the time.
  nlohmann::json figures(const std::string& text) {
    run("evaluate layer=0.25 machine=filament report=false model=" + text);
    return json("out/run.json")["figures"];
  }
  void expect_alike(const nlohmann::json& found, const nlohmann::json& expected) {
    for (const auto& figure : expected.items())
      EXPECT_NEAR(found.at(figure.key()), figure.value(),
                  1e-6 + 1e-6 * figure.value().get<double>())
          << figure.key();
  }

  /// Within 200 MB, which a refusal that came too late would pass.
  std::string quick_refusal(const std::string& text) {
    const Outcome outcome = Process(folder, Arguments{"time", "--quiet", "--format=%M",
                                                      "--output=peak", SLICEGRAPH_PROGRAM} +
                                                words(text))
                                .wait();
    EXPECT_THAT(outcome.status, testing::AnyOf(1, 2)) << text << outcome.err;
    if (std::string_view(SLICEGRAPH_CXX_FLAGS).find("-fsanitize") == std::string_view::npos) {
      EXPECT_LT(std::stod(folder.read("peak")), 200e3) << text;
    }
    return outcome.err;
  }
  void python(const std::string& code) {
    ASSERT_EQ(Process(folder, {"/usr/bin/python3", "-c", code}).wait().err, "");
  }
  void package(const std::string& resources, int item) {
    folder.write(
        "model.xml",
        fmt::format(
            R"(<model><resources>{}</resources><build><item objectid="{}"/></build></model>)",
            resources, item));
    python(
        "import zipfile\nwith zipfile.ZipFile('m.3mf', 'w', 8) as z, z.open('3D/3dmodel.model', "
        "'w', force_zip64=True) as f: f.write(open('model.xml', 'rb').read())");
  }
  static std::string pyramid(int copies) {
    std::string text =
        R"(<object id="0"><mesh><vertices><vertex x="0" y="0" z="0"/><vertex x="9" y="0" z="0"/><vertex x="0" y="9" z="0"/><vertex x="0" y="0" z="9"/></vertices><triangles>)";
    for (int i = 0; i < copies; ++i)
      text +=
          R"(<triangle v1="0" v2="2" v3="1"/><triangle v1="0" v2="1" v3="3"/><triangle v1="1" v2="2" v3="3"/><triangle v1="2" v2="0" v3="3"/>)";
    return text + "</triangles></mesh></object>";
  }
  /// Objects that each hold `width` of the one before.
  static std::string tower(int depth, int width) {
    std::string text;
    for (int id = 1; id <= depth; ++id) {
      text += fmt::format(R"(<object id="{}"><components>)", id);
      for (int i = 0; i < width; ++i) text += fmt::format(R"(<component objectid="{}"/>)", id - 1);
      text += "</components></object>";
    }
    return text;
  }
};

TEST_F(RealFiles, AFaultyMeshHasEveryFigureOfTheCleanOne) {
  const MeshData clean = shapes::lathe({{5, 0}, {5, 2}, {2, 4}, {4, 6}}, 24);
  model("clean.stl", clean);
  MeshData faulty = together({clean, shapes::lathe({{1, 1}, {0.1, 1.1}, {1, 5}}, 7)});
  for (const std::size_t face : {3, 50, 51, 90})
    std::swap(faulty.triangles[face][0], faulty.triangles[face][1]);
  faulty.triangles.push_back(faulty.triangles[70]);
  model("pièce_模型.STL", faulty);
  expect_alike(figures("pièce_模型.STL"), figures("clean.stl"));

  MeshData holed = clean;
  holed.triangles.erase(holed.triangles.begin() + 80);
  model("holed.stl", holed);
  expect_alike(figures("holed.stl"), figures("clean.stl"));
  EXPECT_THAT(run("optimal model=holed.stl").err,
              AllOf(HasSubstr("is not closed"), HasSubstr("closed a gap")));
}

TEST_F(RealFiles, WeightsForTheFilesFacesFindThemInTheMendedMesh) {
  model("two.stl",
        together({box({0, 0, 0}, {4, 4, 4}), shapes::moved(shapes::lathe({{1, 0}, {0, 6}}, 4),
                                                           Transform::translation({2, 2, 1}))}));
  std::string weights;
  for (int face = 0; face < 20; ++face) weights += face < 12 ? "1\n" : "7\n";
  folder.write("w.csv", weights);
  run("profile model=two.stl weights=w.csv tolerance=1");
  EXPECT_NEAR(json()["errors"]["max_weighted_cusp_mm"],
              7 * json()["errors"]["max_cusp_mm"].get<double>(), 1e-9);
}

TEST_F(RealFiles, YamlMayHaveTabsAndCapitalsAndTheLocaleChangesNothing) {
  model("cone.stl", shapes::lathe({{3, 0}, {0, 4}}));
  folder.write("m.yaml", "slicegraph: 1\nmin_layer: 0.05\nmax_layer: 0.2\n");
  folder.write("w.yaml", "slicegraph: 1\nweights:\n  - heights: [1, 2]\n    weight: 5\n");
  const auto expected = heights("optimal model=cone.stl machine=m.yaml weights=w.yaml");
  folder.write("M.YML",
               "\xEF\xBB\xBFSlicegraph: 1\r\n# gr\xF6\xDF"
               "er\r\nMIN_LAYER:\t5E-2\r\n\r\nMax_Layer: 200UM\r\n");
  folder.write("W.YAML", "SLICEGRAPH: 1\nWeights:\n\t- Heights: [1, 2]\n\t\tWEIGHT: 5\n");
  folder.write("P.yaml",
               "Slicegraph: 1\nNodes:\n\tall:\n\t\tUse: optimal\n\t\tWith: {model: cone.stl, "
               "machine: M.YML, weights: W.YAML}\n");
  ASSERT_EQ(Process(folder, {"env", "LC_ALL=de_DE.UTF-8", SLICEGRAPH_PROGRAM, "run", "P.yaml"})
                .wait()
                .err,
            "");
  EXPECT_EQ(json()["z"], expected);

  folder.write("twice.yaml", "slicegraph: 1\nmin_layer: 0.05\nMin_layer: 0.1\n");
  EXPECT_THAT(refusal(2, "optimal model=cone.stl machine=twice.yaml"), HasSubstr("twice.yaml:3:1"));
}

TEST_F(RealFiles, NamesThatDifferOnlyInCaseStayApart) {
  folder.write("set.yaml", "slicegraph: 1\nt: 2\n");
  folder.write("p.yaml", R"(slicegraph: 1
params: {set: {preset: ., default: set.yaml}, t: {default: 1}, T: {default: 5}}
nodes: {n: {use: toy.number, with: {value: $T}}, w: {use: toy.write, in: {number: n}}})");
  run("p.yaml");
  EXPECT_EQ(folder.read("out/number.txt"), "5");
}

TEST_F(RealFiles, OfAStrangeSizeGetAHintAboutUnits) {
  model("tiny.stl", box({0, 0, 0}, {0.1, 0.1, 0.1}));
  model("huge.stl", box({0, 0, 0}, {5000, 5000, 5000}));
  for (const char* pipeline : {"optimal", "profile", "fdm", "handoff", "resin", "contours"})
    EXPECT_THAT(command(fmt::format("run {} model=tiny.stl", pipeline)).err, HasSubstr("units"))
        << pipeline;
  for (const char* pipeline : {"optimal pixel=0.01", "profile", "fdm", "handoff", "resin"})
    EXPECT_THAT(command(fmt::format("run {} model=huge.stl report=false", pipeline)).err,
                HasSubstr("units"))
        << pipeline;
}

TEST_F(RealFiles, OfANewerVersionAreRefusedByName) {
  model("cone.stl", shapes::lathe({{3, 0}, {0, 4}}));
  folder.write("new.yaml", "slicegraph: 2\n");
  folder.write("new.json", R"({"format": "slicegraph-plan", "version": 2, "z": [0, 4]})");
  for (const std::string text :
       {"run new.yaml", "sweep new.yaml", "run optimal model=cone.stl machine=new.yaml",
        "run optimal model=cone.stl weights=new.yaml", "run optimal model=cone.stl edits=new.yaml",
        "run optimal model=cone.stl plan=new.json"})
    EXPECT_THAT(command(text).err, testing::ContainsRegex("new\\..*format version '?2")) << text;
}

TEST_F(RealFiles, PastALimitAreRefusedBeforeTheyTakeMemory) {
  const auto model_refusal = [&](const std::string& name, const std::string& content) {
    folder.write(name, content);
    return quick_refusal("run optimal model=" + name);
  };
  EXPECT_THAT(
      model_refusal("a.stl", std::string(80, ' ') + "\xFF\xFF\xFF\x0A" + std::string(510, '\1')),
      HasSubstr("its header counts"));
  EXPECT_THAT(model_refusal("a.off", "OFF\n2000000000 2000000000 0\n0 0 0\n"),
              HasSubstr("cut off"));
  EXPECT_THAT(
      model_refusal("a.ply",
                    "ply\nformat binary_little_endian 1.0\nelement vertex 99999999999\nproperty "
                    "float x\nproperty float y\nproperty float z\nend_header\n0000"),
      HasSubstr("cut off"));
  resize_file(folder.write("zeros.obj", ""), 300'000'000);
  EXPECT_THAT(quick_refusal("run optimal model=zeros.obj"), HasSubstr("is no text file"));
  resize_file(folder.path("zeros.obj"), 20'000'000'000);
  EXPECT_THAT(quick_refusal("run optimal model=zeros.obj"), HasSubstr("larger than the limit"));

  package(pyramid(1) + tower(32, 1), 32);
  run("optimal model=m.3mf");
  package(pyramid(1) + tower(33, 1), 33);
  EXPECT_THAT(quick_refusal("run optimal model=m.3mf"), HasSubstr("nested more than 32 deep"));
  package(pyramid(1) + tower(30, 10), 30);
  EXPECT_THAT(quick_refusal("run optimal model=m.3mf"), HasSubstr("placed more than"));
  package(pyramid(1000) + tower(5, 10), 5);
  EXPECT_THAT(quick_refusal("run optimal model=m.3mf"), HasSubstr("more than 200000000 triangles"));
  python(
      "import zipfile\nzipfile.ZipFile('m.3mf', 'w', 8).writestr('3D/3dmodel.model', ' ' * "
      "250_000_000)");
  EXPECT_THAT(quick_refusal("run optimal model=m.3mf"), HasSubstr("more than 200 times its size"));

  for (const auto& [piece, count] : {std::pair{"[", 290'000},
                                     {"[a,", 140'000},
                                     {"a,", 4'000'000},
                                     {"- ", 4'000'000},
                                     {"? ", 4'000'000},
                                     {"[", 20'000'000}}) {
    std::string text = piece[0] == 'a' ? "slicegraph: 1\nnodes: [[" : "slicegraph: 1\nnodes:\n ";
    for (int i = 0; i < count; ++i) text += piece;
    folder.write("p.yaml", text);
    EXPECT_THAT(quick_refusal("run p.yaml"), HasSubstr("p.yaml")) << piece;
  }

  model("cube.stl", box({0, 0, 0}, {50, 50, 50}));
  EXPECT_THAT(quick_refusal("run optimal model=cube.stl pixel=0.0001"), HasSubstr("too many"));
  EXPECT_THAT(quick_refusal("run optimal model=cube.stl z_step=0.000001"), HasSubstr("z_step"));
  EXPECT_THAT(quick_refusal("run optimal model=cube.stl z_step=0.00001"),
              HasSubstr("coarsen z_step"));
}

}  // namespace
}  // namespace slicegraph
