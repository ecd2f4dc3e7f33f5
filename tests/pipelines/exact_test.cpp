#include <fmt/core.h>

#include <numbers>

#include "geometry/polygons.hpp"
#include "helpers/cli_reader.hpp"
#include "helpers/pipeline_test.hpp"
#include "solids/solids.hpp"

namespace slicegraph {
namespace {

class Exact : public PipelineTest {
 protected:
  Exact() { folder.write("knob.step", solids::knob()); }

  Slices slices() { return read_ascii_cli(folder.read("out/layers.cli")); }

  /// The largest distance from a solid of revolution to any point of the walls of its layers, built
  /// from their bottom or their top sections. `outline(z)` gives radii, `distance(r, z)` the
  /// distance.
  template <class Outline, class Distance>
  static std::vector<double> true_cusps(const std::vector<double>& z, Outline outline,
                                        Distance distance) {
    std::vector<double> cusps(z.size() - 1);
    for (std::size_t i = 0; i < cusps.size(); ++i) {
      for (const double from : {z[i], z[i + 1]}) {
        for (const double radius : outline(from)) {
          for (int k = 0; k <= 8; ++k)
            cusps[i] =
                std::max(cusps[i], std::abs(distance(radius, std::lerp(z[i], z[i + 1], k / 8.0))));
        }
      }
    }
    return cusps;
  }
};

TEST_F(Exact, TheTableForTheTenInchSphereComesOutByBothMethods) {
  folder.write("sphere.step", solids::sphere(127));
  for (const auto& [cusp, layers] :
       {std::pair("0.006in", 909.0), {"0.012in", 568}, {"0.015in", 521}}) {
    for (const char* method : {"optimal", "stepwise"}) {
      const auto z = heights(
          std::string(
              "exact model=sphere.step min_layer=0.001in max_layer=0.02in z_step=1um first_layer=0 "
              "contours=false report=false deflection=0.2 tolerance=") +
          cusp + " method=" + method);
      EXPECT_NEAR(static_cast<double>(z.size() - 1), layers, layers / 100) << cusp << " " << method;
      EXPECT_EQ(z.back(), 254);
    }
  }
}

TEST_F(Exact, TheTrueCuspIsWithinToleranceInEveryLayerAndNearlyReachesIt) {
  const std::string job =
      "exact model=part.step min_layer=0.02 max_layer=0.6 z_step=1um first_layer=0 tolerance=0.1";
  const auto expect_tight = [](const std::vector<double>& cusps) {
    EXPECT_THAT(cusps, Each(testing::Le(0.1 + 1e-9)));
    EXPECT_GT(std::ranges::max(cusps), 0.098);
  };
  const auto root = [](double square) { return std::sqrt(std::max(0.0, square)); };
  for (const char* up : {" up=z", " up=1,2,3"}) {
    folder.write("part.step", solids::sphere(3));
    expect_tight(true_cusps(
        heights(job + up), [&](double z) { return std::array{root(z * (6 - z))}; },
        [](double r, double z) { return std::hypot(r, z - 3) - 3; }));
  }
  folder.write("part.step", solids::cone(8, 0, 6));
  expect_tight(true_cusps(
      heights(job), [](double z) { return std::array{8 - z * 8 / 6}; },
      [](double r, double z) { return 0.6 * r + 0.8 * z - 4.8; }));
  for (const bool as_nurbs : {false, true}) {
    folder.write("part.step", solids::torus(6, 2, as_nurbs));
    expect_tight(true_cusps(
        heights(job),
        [&](double z) {
          return std::array{6 - root(z * (4 - z)), 6 + root(z * (4 - z))};
        },
        [](double r, double z) { return std::hypot(r - 6, z - 2) - 2; }));
  }
}

TEST_F(Exact, ContoursAreWithinTheChordErrorAndLieJustBelowLevelFaces) {
  folder.write("torus.step", solids::torus(6, 2));
  run("exact model=torus.step chord_error=0.002 deflection=0.3 scale=2");
  for (const auto& [z, region] : slices()) {
    if (z == 0 || z == 8) continue;
    ASSERT_EQ(region.size(), 2) << z;
    for (const Ring& ring : region) {
      const double radius = 12 + std::copysign(std::sqrt(z * (8 - z)), area(ring));
      for_each_edge(ring, [&](const Vec2& a, const Vec2& b) {
        EXPECT_NEAR(length(a), radius, 0.001);
        EXPECT_NEAR(length(midpoint(a, b)), radius, 0.002);
      });
    }
  }
  run("exact model=knob.step");
  const Slices knob = slices();
  const auto plate = std::ranges::find(knob, 8, &Slices::value_type::first);
  EXPECT_NEAR(area(plate->second), 1200, 1e-3);
  EXPECT_LT(area(plate[1].second), 144 * std::numbers::pi);
}

TEST_F(Exact, PeakFeaturesBecomeBoundariesButSeamsAndSmoothJoinsDoNot) {
  for (const std::string method : {"optimal", "stepwise"})
    EXPECT_THAT(heights("exact model=knob.step method=" + method),
                testing::IsSupersetOf({2, 6, 8, 16, 22}));
  // Only one thickness is allowed, so any pin off its multiples would be reported as dropped.
  const std::string rigid =
      " min_layer=0.3 max_layer=0.3 first_layer=0 tolerance=1 top=cover contours=false";
  folder.write("ball.step", solids::sphere(3));
  EXPECT_THAT(run("exact model=ball.step up=1,2,3" + rigid).err, IsEmpty());
  EXPECT_THAT(run("exact model=knob.step" + rigid).err,
              AllOf(HasSubstr("level faces at 8 mm fall inside layers"),
                    HasSubstr("level edges at 16 mm"), HasSubstr("extreme points at 2, 22 mm")));
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr("level faces at 8 mm fall inside layers"));
  // The top of the bore is too close to the plate's, which wins.
  EXPECT_THAT(heights("exact model=knob.step min_layer=2.5 max_layer=5 first_layer=0 tolerance=9"),
              AllOf(Contains(8), Not(Contains(6))));
  // On its side, a torus is level at two more heights; a tilted cone's rim has a lowest and a
  // highest point.
  folder.write("torus.step", solids::torus(6, 2.03));
  EXPECT_EQ(heights("exact model=torus.step up=x").back(), 16.06);
  folder.write("cone.step", solids::cone(5, 0, 20));
  EXPECT_THAT(heights("exact model=cone.step up=0,0.6,0.8"), testing::IsSupersetOf({6, 19}));
}

TEST_F(Exact, ATighterToleranceOnOneFaceThinsOnlyTheLayersThatTouchIt) {
  const std::string job = "exact model=knob.step min_layer=0.02 contours=false ";
  const auto outside_cone = [](std::vector<double> z) {
    std::erase_if(z, [](double height) { return height > 8 && height < 16; });
    return z;
  };
  const auto usual = heights(job);
  const auto tight = heights(job + "face_tolerances=cone:0.03");
  EXPECT_EQ(outside_cone(tight), outside_cone(usual));
  EXPECT_EQ(tight.size() - outside_cone(tight).size() + 1, 160)
      << "8 mm at an n_z of 0.6 and a cusp of 0.03";

  // The same face by its number, and by a name and a colour that are added to the file.
  const std::string table = folder.read("out/faces.csv");
  const auto rows = split(table, "\n");
  const std::string number(
      split(*std::ranges::find_if(rows, [](auto row) { return row.find(",cone,") != row.npos; }),
            ",")[0]);
  std::string text = solids::knob();
  const auto id_before = [&](std::size_t at) {
    return text.substr(text.rfind('#', at), at - 3 - text.rfind('#', at));
  };
  const std::size_t face = text.rfind(
      "ADVANCED_FACE('", text.find("," + id_before(text.find("CONICAL_SURFACE")) + ",."));
  text.insert(text.rfind("ENDSEC;"), "#9001=STYLED_ITEM('',(#9002)," + id_before(face) + R"();
#9002=PRESENTATION_STYLE_ASSIGNMENT((#9003));#9003=SURFACE_STYLE_USAGE(.BOTH.,#9004);
#9004=SURFACE_SIDE_STYLE('',(#9005));#9005=SURFACE_STYLE_FILL_AREA(#9006);#9006=FILL_AREA_STYLE('',(#9007));
#9007=FILL_AREA_STYLE_COLOUR('',#9008);#9008=COLOUR_RGB('',1.,0.4,0.);
)");
  folder.write("knob.step", text.insert(face + 15, "<grip>"));
  for (const std::string& key :
       {number, fmt::format("{0}..{0}", number), std::string("<GRIP>"), std::string("#FF6600")})
    EXPECT_EQ(heights(fmt::format("{}face_tolerances={}:30um", job, key)), tight) << key;
  EXPECT_THAT(folder.read("out/report.html"), HasSubstr("&lt;grip&gt;"));
  EXPECT_THAT(refusal(1, job + "face_tolerances=cylindre:0.1"), HasSubstr("'cylinder'"));
}

TEST_F(Exact, AFacesToleranceHoldsInEveryPipelineThatReadsStep) {
  // The cone from 8 to 16 mm has an n_z of 0.6, so a cusp of 0.09 allows layers of 0.15 mm.
  for (const std::string job :
       {"handoff", "profile tolerance=0.3", "exact contours=false layers=110",
        "exact contours=false metric=volume_error", "voxel voxel=0.2"}) {
    const auto z = heights(job + " model=knob.step report=false face_tolerances=cone:0.09");
    double on_cone = 0;
    double elsewhere = 0;
    for (std::size_t i = 1; i < z.size(); ++i) {
      double& thickest = z[i - 1] >= 8.2 && z[i] <= 15.8 ? on_cone : elsewhere;
      thickest = std::max(thickest, z[i] - z[i - 1]);
    }
    EXPECT_THAT(on_cone, AllOf(testing::Gt(0.12), testing::Lt(0.1501))) << job;
    EXPECT_GT(elsewhere, 0.25) << job;
  }
  EXPECT_THAT(refusal(1, "exact model=knob.step layer=0.2 face_tolerances=cone:0.09"),
              HasSubstr("from face_tolerances"));
  model("pawn.stl", shapes::pawn());
  EXPECT_THAT(refusal(2, "handoff model=pawn.stl face_tolerances=cone:0.09"),
              HasSubstr("face_tolerances needs the faces of one STEP file"));
}

TEST_F(Exact, UnitsAndPlacementsCountInEveryPipeline) {
  folder.write("cubes.STP", solids::two_cubes());
  const double top = 25.4 * (2 + std::sqrt(2));
  for (const std::string pipeline : {"exact", "profile", "contours contour=middle"})
    EXPECT_NEAR(heights(pipeline + " model=cubes.STP").back(), top, 0.005) << pipeline;
  run("exact model=cubes.STP section=middle");
  double volume = 0;
  const Slices layers = slices();
  for (std::size_t i = 1; i < layers.size(); ++i)
    volume += area(layers[i].second) * (layers[i].first - layers[i - 1].first);
  EXPECT_NEAR(volume, 2 * std::pow(25.4, 3), 1);
}

TEST_F(Exact, DamagedFilesGetOneClearLine) {
  const std::string whole = solids::knob();
  const auto with = [&](const std::string& from, const std::string& to) {
    return std::string(whole).replace(whole.find(from), from.size(), to);
  };
  for (const auto& [text, cause] : std::vector<std::pair<std::string, std::string>>{
           {"", "is no STEP file"},
           {whole.substr(0, whole.size() / 2), "is cut off"},
           {with("CONICAL_SURFACE(", "CONICAL_SURFACE(("), "is damaged"},
           {with("CARTESIAN_POINT('',(", "CARTESIAN_POINT('',('x',"), "is damaged"},
           {with("#20 = ", "#99920 = "), "is damaged"},
           {solids::sheet(), "holds no solid"}}) {
    folder.write("bad.step", text);
    const Exit outcome = command("run exact model=bad.step -o refused");
    EXPECT_EQ(outcome.status, 1) << cause;
    EXPECT_THAT(outcome.out, IsEmpty());
    EXPECT_THAT(split(trim(outcome.err), "\n"),
                ElementsAre(AllOf(HasSubstr("bad.step"), HasSubstr(cause))));
  }
}

}  // namespace
}  // namespace slicegraph
