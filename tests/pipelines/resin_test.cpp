#include <set>

#include "geometry/facets.hpp"
#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::json;

class Resin : public PipelineTest {
 protected:
  Resin() {
    model("cone.stl", cone);
    // Its upper half shows which corner is +X +Y.
    model("step.stl", shapes::together({shapes::box({0, 0, 0}, {20, 10, 0.1}),
                                        shapes::box({16, 8, 0}, {20, 10, 0.2})}));
  }

  Json masks(const std::string& format, const std::string& job) {
    run("resin report=false format=" + format + " " + job);
    return read_with("read_masks", format == "png" ? "out/print" : "out/print." + format);
  }

  const MeshData cone = shapes::lathe({{4, 0}, {4, 0.5}, {3, 1.5}, {0.3, 2}});
  /// With pixels of 0.1 x 0.125 mm.
  const std::string small_screen = " build_volume=40,30,50 resolution=400,240 ";
};

TEST_F(Resin, EveryFormatDecodesToTheSameMasksWithThePartsVolume) {
  const std::string job = "model=cone.stl layer=0.05" + small_screen;
  const Json first = masks("uvj", job);
  EXPECT_EQ(
      first["header"]["Size"],
      R"({"X": 400, "Y": 240, "Millimeter": {"X": 40, "Y": 30}, "Layers": 40, "LayerHeight": 0.05})"_json);
  double volume = 0;
  for (const Json& layer : first["layers"])
    volume += layer["lit"].get<double>() * 0.1 * 0.125 * 0.05;
  EXPECT_NEAR(volume, signed_volume(cone), volume / 500);
  EXPECT_GT(first["layers"][0]["greys"], 8);

  for (const char* format : {"sl1", "goo", "png"}) {
    const Json other = masks(format, job);
    ASSERT_EQ(other["layers"].size(), 40) << format;
    for (std::size_t i = 0; i < 40; ++i) {
      EXPECT_EQ(other["layers"][i]["hash"], first["layers"][i]["hash"]) << format << " " << i;
      EXPECT_NEAR(other["layers"][i]["z"], 0.05 * static_cast<double>(i + 1), 1e-6);
    }
    EXPECT_NEAR(other["layers"][39]["exposure"], 1.8, 1e-6);
  }
  const Json header = masks("goo", job)["header"];
  EXPECT_NEAR(header["volume"], volume, 1e-3);
  EXPECT_EQ(header["per_layer"], 0);
  EXPECT_EQ(masks("uvj", job + "antialias=1")["layers"][0]["greys"], 1);
}

TEST_F(Resin, PicturesAreTurnedAndMirroredAsTheScreenNeeds) {
  const auto corner = [&](const std::string& screen) {
    return masks("sl1", "model=step.stl layer=0.05 " + screen)["layers"][3]["box"];
  };
  EXPECT_THAT(corner(small_screen + "mirror_x=false"), ElementsAre(260, 80, 300, 96));
  EXPECT_THAT(corner(small_screen), ElementsAre(100, 80, 140, 96));
  EXPECT_THAT(corner(small_screen + "mirror_y=true"), ElementsAre(100, 144, 140, 160));
  EXPECT_THAT(corner(small_screen + "mirror_y=true mirror_x=false"),
              ElementsAre(260, 144, 300, 160));
  // As the SL1 has it: +X up, and +Y to the right.
  EXPECT_THAT(corner(small_screen + "portrait=true"), ElementsAre(144, 100, 160, 140));
  EXPECT_THAT(masks("uvj", "model=step.stl layer=0.1 first_layer=0")["layers"][0]["size"],
              ElementsAre(2560, 1440));
}

TEST_F(Resin, ExposureFollowsThicknessAfterTheBottomLayers) {
  const std::string job =
      "model=cone.stl min_layer=0.05 exposure=0.05:1.8s,0.1:3s bottom_layers=2 "
      "bottom_exposure=20s transition_layers=1 keeps_uneven_layers=true" +
      small_screen;
  for (const char* format : {"uvj", "goo"}) {
    const Json layers = masks(format, job)["layers"];
    const std::vector<double> z = json()["z"];
    const std::vector<double> thickness = thicknesses(z);
    EXPECT_THAT(thickness, AllOf(Contains(0.05), Contains(0.1)));
    for (std::size_t i = 0; i < thickness.size(); ++i) {
      const double own = 1.8 + (thickness[i] - 0.05) * 24;
      EXPECT_NEAR(layers[i]["exposure"], i < 2 ? 20 : i == 2 ? (20 + own) / 2 : own, 1e-5) << i;
      EXPECT_NEAR(layers[i]["z"], z[i + 1], 1e-6);
    }
  }
  EXPECT_THAT(json("out/run.json")["warnings"], Contains(HasSubstr("experimental")));
  run("resin model=cone.stl height=5 layer=0.05 exposure=0.025:2s,0.1:2s bottom_layers=0");
  EXPECT_EQ(json()["time_s"], 700);
}

TEST_F(Resin, LayersAreUniformUnlessTheMachineKeepsUnevenOnes) {
  const auto kinds = [&](const std::string& job) {
    const std::vector<double> all = thicknesses(heights("resin model=cone.stl " + job));
    return std::set(all.begin(), all.end()).size();
  };
  for (const char* format : {"uvj", "goo", "sl1", "png"})
    EXPECT_EQ(kinds(std::string("format=") + format), 1);
  EXPECT_GT(kinds("machine=ember"), 1);
}

TEST_F(Resin, AnIslandCountsOnlyUntilItGrowsIntoThePart) {
  // A foot of 0.1 mm³ hangs from a shelf of 9 mm³.
  model("hook.stl",
        shapes::together({shapes::box({0, 0, 0}, {3, 3, 2}), shapes::box({5, 0, 1.9}, {6, 1, 2}),
                          shapes::box({0, 0, 2}, {6, 3, 2.5})}));
  EXPECT_THAT(run("resin model=hook.stl layer=0.05").err, HasSubstr("nothing under them"));
  EXPECT_THAT(refusal(1, "resin model=hook.stl layer=0.05 max_island=0.08"),
              HasSubstr("from 1.9 to 2 mm"));
}

TEST_F(Resin, IslandsAreNamedAndWhatCannotBePrintedIsRefused) {
  EXPECT_THAT(run("resin model=cone.stl").err, IsEmpty());
  model("loose.stl",
        shapes::together({shapes::box({0, 0, 0}, {3, 3, 2}), shapes::box({5, 0, 1}, {6, 1, 2})}));
  // The part is centred on a plate of 120 x 68 mm, and its island has 1 mm³.
  for (const char* turn : {"false", "true"}) {
    EXPECT_THAT(
        refusal(1, std::string("resin model=loose.stl layer=0.05 portrait=") + turn),
        testing::ContainsRegex(
            R"((0.9.*|1|1.0.) mm³ from 1 to 2 mm high at x = 6[23], y = 3[23].*max_island=)"));
  }
  EXPECT_THAT(run("resin model=loose.stl layer=0.05 max_island=1.1").err,
              HasSubstr("nothing under them in layer 21 (1 to 1.05 mm)"));
  run("resin model=cone.stl keeps_uneven_layers=true");
  std::filesystem::copy(folder.path("out/plan.json"), folder.path("uneven.json"));
  EXPECT_THAT(refusal(1, "resin model=cone.stl plan=uneven.json"),
              HasSubstr("keeps_uneven_layers=true"));
  EXPECT_THAT(refusal(2, "resin model=cone.stl ranges=1..2:0.05"),
              HasSubstr("keeps_uneven_layers=true"));
  EXPECT_THAT(
      refusal(1, "resin model=cone.stl keeps_uneven_layers=true format=sl1 plan=uneven.json"),
      HasSubstr("SL1 holds only uniform layers"));
  EXPECT_THAT(refusal(1, "resin model=cone.stl max_layer=0.2 layer=0.2"),
              HasSubstr("covers only 0.025 to 0.1 mm"));
  EXPECT_THAT(refusal(1, "resin model=cone.stl scale=10"), HasSubstr("does not fit"));
  EXPECT_THAT(refusal(1, "resin model=step.stl plan=out/plan.json"), HasSubstr("0.2 mm"));
}

}  // namespace
}  // namespace slicegraph
