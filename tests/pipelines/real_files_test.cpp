// Files as people save them, and files that no one should have.
#include <fmt/core.h>

#include "helpers/past_limits.hpp"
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

TEST_F(RealFiles, YamlMayHaveCapitalsAndStrayBytes) {
  model("cone.stl", shapes::lathe({{3, 0}, {0, 4}}));
  folder.write("m.yaml", "slicegraph: 1\nmin_layer: 0.05\nmax_layer: 0.2\n");
  folder.write("w.yaml", "slicegraph: 1\nweights:\n  - heights: [1, 2]\n    weight: 5\n");
  auto expected = heights("optimal model=cone.stl machine=m.yaml weights=w.yaml");
  folder.write("M.YML",
               "\xEF\xBB\xBFSlicegraph: 1\r\n# gr\xF6\xDF"
               "er\r\nMIN_LAYER:\t5E-2\r\n\r\nMax_Layer: 200UM\r\n");
  folder.write("W.YAML", "SLICEGRAPH: 1\nWeights:\n  - Heights: [1, 2]\n    WEIGHT: 5\n");
  folder.write("P.yaml",
               "Slicegraph: 1\nNodes:\n all:\n  Use: optimal\n"
               "  With: {model: cone.stl, machine: M.YML, weights: W.YAML}\n");
  ASSERT_EQ(run("P.yaml").err, "");
  EXPECT_EQ(json()["z"], expected);

  expected = heights("profile model=cone.stl machine=filament metric=roughness solver=greedy");
  EXPECT_EQ(heights("Profile model=cone.stl machine=FILAMENT metric=Roughness solver=Solve.Greedy"),
            expected);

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
  for (const PastLimit& input : inputs_past_limits()) {
    const Scratch own;
    input.write(own);
    const auto [outcome, megabytes] = run_measured(own, Arguments{built_program()} + input.command);
    EXPECT_THAT(outcome.status, testing::AnyOf(1, 2)) << input.what;
    EXPECT_THAT(outcome.err, HasSubstr(input.message)) << input.what;
    if (std::string_view(SLICEGRAPH_CXX_FLAGS).find("-fsanitize") != std::string_view::npos)
      continue;
    EXPECT_LT(megabytes, 200) << input.what;
  }
}

TEST_F(RealFiles, NoSettingPutsANonNumberIntoAPrintersFile) {
  model("cube.stl", box({0, 0, 0}, {5, 5, 5}));
  for (const std::string word :
       {"fdm outer_speed=1e-300", "fdm perimeter_speed=1e-300", "fdm z_speed=1e300",
        "fdm filament_diameter=1e-300", "fdm acceleration=1e300", "fdm retraction=1e300",
        "fdm min_layer_time=1e300", "resin bottom_exposure=1e300", "resin lift_time=1e-300",
        "laser kerf=1e300"}) {
    const std::string name = word.substr(word.find(' ') + 1, word.find('=') - word.find(' ') - 1);
    EXPECT_THAT(refusal(2, word + " model=cube.stl"), HasSubstr(name));
  }
}

TEST_F(RealFiles, AtALimitStillOpen) {
  write_tower(folder, 32, 1);
  EXPECT_EQ(heights("profile model=m.3mf").back(), 9);
}

}  // namespace
}  // namespace slicegraph
