#include "metric/error_table.hpp"

#include <random>

#include "geometry/facets.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/scratch.hpp"
#include "metric/face_maxima.hpp"
#include "model/place.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

ErrorTable table_in(const std::string& text, const std::string& name = "t.csv") {
  const Scratch folder;
  return read_error_table(folder.write(name, text));
}

TEST(ErrorTable, ReadsAsSpreadsheetsSaveIt) {
  const std::string rows = "0,0.1,1\n0,0.3,2\n120,0.1,3.5\n120,0.3,4\n";
  const std::string numbered = "1;4;300;120\n2;1;100;0;good\n3;2;300;0\n4;3,5;100;120\n";
  for (const std::string& text : std::vector<std::string>{
           "angle_deg,thickness_mm,ra_um\n" + rows,
           "\xEF\xBB\xBFOur coupons,,\r\n\"Angle (°)\",Layer height [mm],Ra (µm)\r\n" + rows +
               ",,\r\n",
           "angle,thickness,Ra\ndeg,mm,µm\n" + rows, "angle_deg,thickness_mm,Ra (\xB5m)\n" + rows,
           "coupon;ra_um;thickness_um;angle_deg;note\n" + numbered,
           "ra_um,0.1,0.3\n0,1,2\n120,3.5,4\n", "ra_um\t0\t120\n0,1\t1\t3,5\n0,3\t2\t4\n",
           "Ra [um]\nangle_deg \\ thickness_um,100,300\n0,1,2\n120,3.5,4\n",
           "Ra (um),,\n,0.3 mm,100 um\n120°,4,3.5\n0°,2,1\n"}) {
    const ErrorTable table = table_in(text);
    EXPECT_EQ(table.name + " " + table.unit, "ra um") << text;
    EXPECT_THAT(table.angles, ElementsAre(0, 120)) << text;
    EXPECT_THAT(table.thicknesses, ElementsAre(0.1, 0.3)) << text;
    EXPECT_THAT(table.values, ElementsAre(ElementsAre(1, 2), ElementsAre(3.5, 4))) << text;
  }
  EXPECT_EQ(table_in("angle_deg,0.1\n0,1\n90,2\n", "sa_nm.csv").unit, "nm");
}

TEST(ErrorTable, IsMirroredIfItEndsAtAWall) {
  const ErrorTable table = table_in("ra_um,0.1\n0,1\n30,2\n90,3\n");
  EXPECT_THAT(table.angles, ElementsAre(0, 30, 90, 150, 180));
  EXPECT_THAT(table.values[3], ElementsAre(2));
}

TEST(ErrorTable, NamesEachFault) {
  const std::string start = "angle_deg,thickness_mm,ra_um\n0,0.1,1\n90,0.1,1\n";
  EXPECT_REFUSED(table_in(start + "0,0.2,1\n"), "no value for 90 degrees and 0.2 mm");
  EXPECT_REFUSED(table_in(start + "45,0.1,\n"), ":4: there is no value for 45 degrees");
  EXPECT_REFUSED(table_in(start + "0,0.10,2\n"), ":4: repeats 0 degrees and 0.1 mm from line 2");
  EXPECT_REFUSED(table_in(start + "45,0.1,-1\n"), "not negative");
  EXPECT_REFUSED(table_in(start + "200,0.1,1\n"), "an angle from 0 to 180");
  EXPECT_REFUSED(table_in(start + "45,0,1,2\n"), "expected 3 fields");
  EXPECT_REFUSED(table_in("ra_um,0.1,0.2\n0,1,2\n90,3\n"),
                 ":3: there is no value for 90 degrees and 0.2 mm");
  EXPECT_REFUSED(table_in("angle_rad,thickness_mm,ra_um\n0,0.1,1\n"), "in degrees");
  EXPECT_REFUSED(table_in("angle_deg,thickness_mm,ra_um,rz_um\n0,0.1,1,2\n"), "column=NAME");
  EXPECT_REFUSED(table_in("z_mm,density\n0,1\n9,1\n"), "metric=csv profile=FILE");
}

/// The reference looks at every face for every slice.
double error_by_every_face(const Mesh& mesh, const FaceErrors& errors, double bottom, double top,
                           Reduction reduction) {
  const auto evaluate = errors.make_evaluator({top - bottom});
  double worst = 0;
  double sum = 0;
  double area = 0;
  for (std::size_t face = 0; face < mesh.triangles().size(); ++face) {
    const Facet facet = facet_of(mesh, face);
    const double inside = facet.area * (share_below(facet, top) - share_below(facet, bottom));
    if (facet.is_level() || inside <= 1e-12) continue;
    double error = 0;
    evaluate(facet, 1, {&error, 1});
    worst = std::max(worst, error);
    sum += inside * error;
    area += inside;
  }
  return reduction == Reduction::max ? worst : reduction == Reduction::sum ? sum : sum / area;
}

TEST(ThicknessCost, EqualsALookAtEveryFace) {
  const FaceErrors errors =
      table_errors(table_in("ra_um,0.05,0.2,0.6\n0,9,1,4\n50,1,8,2\n100,3,3,9\n180,2,7,1\n"));
  const Mesh mesh = place(Mesh(shapes::sphere(1, 10)), {{0.3, 0.2, 1}, 1, 2});
  // More thicknesses than one pass takes, an odd first layer, or slices from below the bed.
  for (const bool starts_below : {false, true}) {
    Limits limits = limits_between(5, 44, 0.01);
    limits.start_below = starts_below;
    limits.first_layer = starts_below ? 0 : 55;
    for (const Reduction reduction : {Reduction::max, Reduction::mean, Reduction::sum}) {
      const CostPtr cost =
          thickness_cost(*triangle_surface(mesh), limits, errors, nullptr, reduction, {"e"});
      const auto check = [&](int start, int steps) {
        EXPECT_NEAR(
            cost->at(start, start + steps),
            error_by_every_face(mesh, errors, start * 0.01, (start + steps) * 0.01, reduction),
            1e-6)
            << start << " + " << steps;
      };
      for (int start = starts_below ? -4 : 0; start < 200; start += 7) {
        for (const int steps : {5, 20, 36, 37, 44}) check(start, steps);
      }
      if (!starts_below) check(0, 55);
    }
  }
}

TEST(FaceMaxima, EqualTheProfileOfTheSameDensities) {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> between(-1, 1);
  for (const double z_step : {0.002, 0.01, 0.5}) {
    const Mesh mesh = place(Mesh(shapes::pawn()), {{z_step == 0.01 ? 0 : between(random), 0, 1}});
    std::vector<double> densities(mesh.triangles().size());
    for (double& density : densities) density = std::max(0.0, between(random));
    const Limits limits = limits_between(1, 3, z_step);
    EXPECT_EQ(face_maxima(mesh, limits, densities),
              max_profile(*triangle_surface(mesh), limits,
                          face_density([&](const Facet& facet) { return densities[facet.face]; })));
  }
}

}  // namespace
}  // namespace slicegraph
