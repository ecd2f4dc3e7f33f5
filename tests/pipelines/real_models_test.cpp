// Figures from an independent implementation, on other people's models.
#include "models/real_models.hpp"

#include <map>
#include <numeric>

#include "geometry/facets.hpp"
#include "geometry/polygons.hpp"
#include "helpers/cli_reader.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/support_gaps.hpp"
#include "model/place.hpp"
#include "model/read_model.hpp"
#include "threemf/read_3mf.hpp"

namespace slicegraph {
namespace {

class OnRealModels : public PipelineTest {
 protected:
  void SetUp() override {
    const char* place = std::getenv("SLICEGRAPH_MODELS");
    if (place == nullptr) GTEST_SKIP() << "no real models: give their folder to tests/run --models";
    models.emplace(place);
  }
  std::string model_value(const std::string& name) {
    return " model=" + models->stl(name).string();
  }

  std::optional<RealModels> models;
};

TEST_F(OnRealModels, BenchyGetsNoSupportsAndOthersKeepTheirGaps) {
  for (const char* job : {"", " layer=0.2", " layer=0.1", " same_time_as=0.2"})
    EXPECT_THAT(run("fdm report=false" + model_value("benchy") + job).out,
                Not(HasSubstr("Supports")))
        << job;
  for (const char* name : {"armadillo29", "upper-arm"}) {
    run("fdm report=false" + model_value(name));
    std::vector<std::string> warnings;
    const Mesh part = place(read_model(models->stl(name), 1, warnings), {});
    const Vec3 middle = 0.5 * (part.bounds().min + part.bounds().max);
    const SupportGaps gaps =
        support_gaps(folder.read("out/print.gcode"), part, {125 - middle.x, 105 - middle.y, 0});
    EXPECT_GT(gaps.volume, 100) << name;
    EXPECT_EQ(gaps.points_inside, 0) << name;
    EXPECT_GE(std::min(gaps.above, gaps.below), 0.2 - 1e-6) << name;
    EXPECT_GE(gaps.beside, 0.4) << name;
  }
}

TEST_F(OnRealModels, EveryFileOpensAtItsSize) {
  folder.write(
      "p.yaml",
      "slicegraph: 1\nnodes: {part: {use: parts/placed, expose: true}}\noutputs: {mesh: part}");
  for (const auto& [text, size] : std::map<std::string, std::string>{
           {"benchy.3mf", "60.001 x 31.004 x 48 mm"},
           {"box-slice-extension.3mf", "10.104 x 20.207 x 30.308 mm"},
           {"cura-project.3mf", "269.5 x 205.5 x 58 mm"},
           {"gears-production.3mf", "168 x 125.1 x 33.601 mm"},
           {"inch-part.3MF", "127 x 63.5 x 34.925 mm"},
           {"inch-part.STEP", "127 x 63.5 x 34.925 mm"},
           {"inch-part.STL units=inch", "127 x 63.5 x 34.925 mm"},
           {"negative-and-modifier-parts.3mf", "124.8 x 75.2 x 25.6 mm"},
           {"bambu-two-plates.3mf plate=1", "218.57 x 196.09 x 87 mm"},
           {"bambu-two-plates.3mf plate=2", "169.28 x 158.61 x 65.2 mm"},
           {"binary-headed-solid.STL", "704 triangles"}})
    EXPECT_THAT(run("p.yaml model=" + models->original(text).string()).out, HasSubstr(size))
        << text;
}

TEST_F(OnRealModels, NegativePartsAreSubtractedAndModifiersLeftOut) {
  // Five cubes, each with a prism that it partly holds. The volumes come from clipping their bases.
  constexpr double cube = 16777.217;
  constexpr double cut_off = 3472.502;
  constexpr double added = 13176.126 - 2250.554;
  std::vector<std::string> warnings;
  const Mesh mesh = read_3mf(models->original("negative-and-modifier-parts.3mf"), {}, warnings);
  EXPECT_NEAR(signed_volume(mesh.as_read()), 5 * cube - cut_off + added, 0.02);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(OnRealModels, TheNozzleClearsACoreAndFollowedTops) {
  for (const std::string& part :
       {model_value("benchy"), model_value("upper-arm"), model_value("armadillo29"),
        " model=" + models->original("idler.stp").string()}) {
    EXPECT_THAT(run("fdm core_layer=0.3 follow_surface=true report=false" + part).out,
                AllOf(HasSubstr("Core:"), HasSubstr("Following:")));
    run("simulate gcode=out/print.gcode report=false -o built" + part);
    EXPECT_EQ(json("built/built.json")["collisions"], 0) << part;
  }
}

TEST_F(OnRealModels, TheLeastVolumeErrorsComeOutWithinOnePercent) {
  struct Reference {
    const char* name;
    int fewest;
    int most;
    std::map<int, double> errors;
  };
  for (const Reference& reference :
       {Reference{"benchy", 161, 479, {{180, 150.41}, {240, 101.87}, {320, 74.07}}},
        Reference{"upper-arm", 225, 672, {{250, 423.68}, {337, 294.67}}},
        Reference{"inch-part", 117, 349, {{130, 107.92}, {175, 64.45}}},
        Reference{"bunny50", 167, 499, {{200, 158.66}, {250, 127.08}, {330, 99.59}}}}) {
    SCOPED_TRACE(reference.name);
    EXPECT_THAT(run("optimal" + model_value(reference.name)).err, IsEmpty());
    const NumberTable curve = table("out/curve.csv");
    ASSERT_EQ(curve.rows.front().values[0], reference.fewest);
    ASSERT_EQ(curve.rows.back().values[0], reference.most);
    for (const auto& [layers, error] : reference.errors) {
      EXPECT_NEAR(curve.rows[layers - reference.fewest].values[1], error, error / 100);
    }
  }
}

TEST_F(OnRealModels, TheFewestLayersComeOutWithinOnePercent) {
  for (const auto& [name, layers] : std::map<std::string, double>{{"benchy", 604},
                                                                  {"upper-arm", 843},
                                                                  {"inch-part", 305},
                                                                  {"bunny50", 656},
                                                                  {"armadillo29", 409},
                                                                  {"man193", 1932},
                                                                  {"elephant58", 794}}) {
    run("profile min_layer=0.05 max_layer=0.15 z_step=0.002 first_layer=0 tolerance=0.065 "
        "pin_flats=false" +
        model_value(name));
    EXPECT_NEAR(json()["layer_count"], layers, layers / 100) << name;
  }
}

TEST_F(OnRealModels, ThePlanByWayOfVoxelsIsWithinThreePercentOnTheMesh) {
  run("voxel layers=250 -o voxel" + model_value("bunny50"));
  run("evaluate plan=voxel/plan.json" + model_value("bunny50"));
  EXPECT_NEAR(json()["errors"]["volume_mm3"], 127.08, 127.08 * 0.03);
}

TEST_F(OnRealModels, AScanWithHolesSlicesAsAClosedSolid) {
  const std::string scan = " up=y height=50 model=" + models->original("open-bunny.obj").string();
  EXPECT_THAT(refusal(1, "optimal" + scan), HasSubstr("the voxel pipeline"));
  EXPECT_THAT(run("voxel layers=250" + scan).err, HasSubstr("closed 5 holes"));
  // bunny50 is the same figure, closed.
  EXPECT_NEAR(json()["errors"]["volume_mm3"], 127.08, 127.08 * 0.05);
}

TEST_F(OnRealModels, TheMedialAxisBeatsEverySectionOnTheBunny) {
  const auto mean = [&](const std::string& heading) {
    const std::vector<double> values = column("out/layers.csv", heading);
    return std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  };
  const std::string job = "contours layer=0.15 first_layer=0" + model_value("bunny50");
  run(job + " contour=best_height");
  const double best_height = mean("distance_error_mm");
  EXPECT_NEAR(best_height, 0.224, 0.01);
  run(job);
  EXPECT_LT(mean("distance_error_mm"), std::min(0.22, best_height));
  EXPECT_NEAR(mean("middle_distance_error_mm"), 0.346, 0.02);
  EXPECT_NEAR(mean("area_mm2") * 334 * 0.15, 25881.8, 258);
}

TEST_F(OnRealModels, ClosedModelsGoThroughMedialAndNoLayerIsWorseThanItsMiddleSection) {
  for (const char* name : {"benchy", "upper-arm", "inch-part"}) {
    run("contours stack=false" + model_value(name));
    const auto own = column("out/layers.csv", "distance_error_mm");
    const auto middle = column("out/layers.csv", "middle_distance_error_mm");
    for (std::size_t i = 0; i < own.size(); ++i) EXPECT_LE(own[i], middle[i]) << name << " " << i;
  }
}

TEST_F(OnRealModels, TheArmLiesOnItsFlatSideAndTurningTheBunnyFirstChangesNoScore) {
  run("orient" + model_value("upper-arm"));
  EXPECT_THAT(json("out/orient.json")["best"][0]["up"], ElementsAre(0, 1, 0));
  run("orient" + model_value("bunny50"));
  const auto best = json("out/orient.json")["best"][0];
  run("orient model=out/oriented.stl -o again");
  EXPECT_NEAR(json("again/orient.json")["best"][0]["score"], best["score"],
              0.01 * best["score"].get<double>());
}

TEST_F(OnRealModels, CountersinksThatTheKernelCannotMeshAreWhole) {
  for (const char* name : {"idler.stp", "idler-mmu.stp"}) {
    const std::string model = " report=false model=" + models->original(name).string();
    EXPECT_THAT(run("handoff" + model).err, Not(HasSubstr(name))) << "no gap, and no doubtful face";
    EXPECT_THAT(run("exact" + model).err, Not(HasSubstr("does not close")));
  }
}

TEST_F(OnRealModels, ProjectsComeBackWithOnlyTheirLayersAndShellsChanged) {
  for (const char* name : {"bambu-two-plates.3mf", "negative-and-modifier-parts.3mf",
                           "painted-project.3mf", "prusa-project.3mf"}) {
    const std::string path = models->original(name).string();
    const std::string summary = run("improve report=false model=" + path).out;
    const auto before = read_with("read_zip", path);
    const auto changes = nlohmann::json::diff(before, read_with("read_zip", "out/plan.3mf"));
    // The others have organic supports, or a first layer beyond their limits.
    if (std::string_view(name) != "painted-project.3mf") {
      EXPECT_THAT(summary, HasSubstr("Left alone: "));
      EXPECT_EQ(changes.size(), 0) << name;
      continue;
    }
    for (const auto& change : changes)
      EXPECT_THAT(change["path"].get<std::string>(),
                  testing::ContainsRegex("layer_heights_profile|model(_settings)?.config"));
    EXPECT_LE(json()["time_s"], json()["uniform"]["time_s"].get<double>() + 1e-3);
    EXPECT_LT(json()["errors"]["volume_mm3"], json()["uniform"]["volume_mm3"]);
  }
}

TEST_F(OnRealModels, StepFilesGiveTheHeightsAndVolumesOfTheirTwins) {
  const auto volume_of = [&] {
    double volume = 0;
    const Slices slices = read_ascii_cli(folder.read("out/layers.cli"));
    for (std::size_t i = 1; i < slices.size(); ++i)
      volume += area(slices[i].second) * (slices[i].first - slices[i - 1].first);
    return volume;
  };
  for (const auto& [step, twin, volume] : {std::tuple("upper-arm.step", "upper-arm", 117328.2),
                                           std::tuple("inch-part.STEP", "inch-part", 190544.4)}) {
    const double top = heights("profile" + model_value(twin)).back();
    const std::string model = " model=" + models->original(step).string();
    EXPECT_NEAR(heights("exact" + model).back(), top, 0.0101) << step;
    EXPECT_NEAR(volume_of(), volume, volume / 200) << step;
    EXPECT_NEAR(heights("contours contour=middle stack=false" + model).back(), top, 0.0101) << step;
    EXPECT_NEAR(volume_of(), volume, volume / 200) << step;
  }
}

}  // namespace
}  // namespace slicegraph
