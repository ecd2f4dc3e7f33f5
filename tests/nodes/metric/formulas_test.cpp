#include "data/derived_costs.hpp"
#include "geometry/facets.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/scratch.hpp"
#include "metric/combine.hpp"
#include "metric/formula_density.hpp"
#include "metric/normal_densities.hpp"
#include "metric/read_profile.hpp"
#include "metric/slice_formula.hpp"
#include "shapes/shapes.hpp"
#include "weight/formula_weights.hpp"

namespace slicegraph {
namespace {

const Limits coarse_grid = limits_between(1, 3, 0.5).for_top(8);
const auto cuboid = triangle_surface(Mesh(shapes::box({1, 0, 0}, {3, 5, 4})));

std::vector<double> maxima(const std::string& text) {
  return max_profile(*cuboid, coarse_grid, formula_density(surface_formula(text, {{"k", 10}})));
}

TEST(DensityFormula, RestatesABuiltInMetricExactly) {
  const Limits fine = limits_between(10, 30, 0.01);
  const auto surface = triangle_surface(Mesh(shapes::pawn()));
  EXPECT_EQ(max_profile(*surface, fine, formula_density(surface_formula("abs(nz)", {}))),
            max_profile(*surface, fine, cusp_density()));
}

TEST(DensityFormula, SeesPositionAreaAndConstantsOnLargeFaces) {
  EXPECT_THAT(maxima("k * z"), ElementsAre(2.5, 7.5, 12.5, 17.5, 22.5, 27.5, 32.5, 37.5));
  EXPECT_THAT(maxima("x + y"), Each(8));
  EXPECT_THAT(maxima("area * weight"), Each(10));
  EXPECT_THAT(maxima("nx < 0 ? x : 0"), Each(1));
  EXPECT_THAT(maxima("abs(nz) == 1"), Each(0)) << "level faces add nothing";
}

TEST(DensityFormula, SumsOverTheOutlineAndTakesWeights) {
  // Around the outline, y^2 integrates to 2 * 125 / 3 along the long sides and 25 * 2 along the far
  // one.
  EXPECT_THAT(sum_profile(*cuboid, coarse_grid, formula_density(surface_formula("y^2", {}))),
              Each(DoubleNear(250.0 / 3 + 50, 0.1)));
  const Density weighted =
      formula_density(surface_formula("weight", {}), formula_weights("z > 2 ? 3 : 1", {}));
  EXPECT_THAT(max_profile(*cuboid, coarse_grid, weighted), ElementsAre(1, 1, 1, 1, 3, 3, 3, 3));
}

TEST(DensityFormula, MistakesAreRefusedWithTheirCharacter) {
  EXPECT_REFUSED(maxima("abs(nzz)"), "at character 5: unknown name 'nzz'; did you mean 'nz'?");
  EXPECT_REFUSED(maxima("sqtr(z)"), "did you mean 'sqrt'?");
  EXPECT_REFUSED(maxima("nz = 3"), "at character 4: '=' would assign");
  EXPECT_REFUSED(maxima("0,5 * nz"), "at character 2: a comma");
  for (const char* text : {"abs(nz", "1 +", "", "2 nz", "abs()"})
    EXPECT_REFUSED(maxima(text), "in the formula");
  EXPECT_REFUSED(formula_density(surface_formula("nz", {{"nz", 1}})), "'nz' already has a meaning");
}

TEST(DensityFormula, InvalidResultsNameTheHeight) {
  EXPECT_REFUSED(maxima("z > 3.5 ? sqrt(-1) : 0"), "gives NaN at height 3.75 mm");
  EXPECT_REFUSED(maxima("1 / (z - 0.25)"), "gives infinity at height 0.25 mm");
  EXPECT_REFUSED(maxima("3.5 - z"), "gives the negative value -0.25 at height 3.75 mm");
}

TEST(SliceFormula, SeesThicknessHeightAndOtherCosts) {
  const CostPtr other =
      cost_from([](int start, int) { return start == 5 ? forbidden : start; }, 8, 0.5);
  const auto cost_of = [&](const char* text) {
    return slice_formula(slice_formula_text(text, {"a.b"}, {}), {other}, *cuboid, coarse_grid,
                         {"f"});
  };
  const CostPtr cost = cost_of("1000 * thickness + 100 * bottom + 10 * top + z + a_b / 8");
  EXPECT_EQ(cost->at(2, 5), 1500 + 100 + 25 + 1.75 + 0.25);
  EXPECT_EQ(cost->at(0, 4), 2000 + 20 + 1) << "outside the table, as an unusual first layer is";
  EXPECT_EQ(cost->at(5, 6), forbidden);
  EXPECT_REFUSED(cost_of("2.9 - bottom"), "at height 3 mm");
}

TEST(Combine, SumsAndBounds) {
  const CostPtr amount = cost_from([](int start, int) { return start; }, 8, 0.5);
  const CostPtr extent =
      cost_from([](int start, int end) { return end - start; }, 8, 0.5, CostInfo::Kind::extent);
  EXPECT_EQ(weighted_sum({amount, extent}, {2, 10}, "s")->at(1, 4), 2 + 10 * 3 * 1.5);
  EXPECT_EQ(weighted_sum({extent, amount}, {10, 2}, "s")->at(1, 4), 2 + 10 * 3 * 1.5);
  const CostPtr charged = with_charge(extent, amount, 2);
  EXPECT_EQ(charged->at(1, 4), 3 + 2);
  EXPECT_EQ(charged->info().kind, CostInfo::Kind::extent);
  EXPECT_EQ(with_charge(amount, extent, 10)->at(1, 4), 1 + 10 * 3 * 1.5);

  Limits with_first = coarse_grid;
  with_first.first_layer = 3;
  const CostPtr cost = bounded(amount, {extent, 2}, with_first);
  EXPECT_EQ(cost->at(4, 6), 4);
  EXPECT_EQ(cost->at(4, 7), forbidden);
  EXPECT_EQ(cost->at(0, 3), 0) << "a fixed first layer is exempt";
  EXPECT_EQ(weighted_sum({amount, cost}, {1, 0}, "s")->at(4, 7), forbidden);
  EXPECT_REFUSED(weighted_sum({amount, cost_from([](int, int) { return 0; }, 9, 0.5)}, {1, 1}, "s"),
                 "wire the same mesh");
}

TEST(ReadProfile, InterpolatesAndChecks) {
  const Scratch folder;
  const auto read = [&](const char* text) {
    return read_profile(folder.write("p.csv", text), coarse_grid);
  };
  EXPECT_THAT(read("density,note,z\n0,1,0\n2,1,2\n9,1,2\n9,1,4"),
              ElementsAre(0.25, 0.75, 1.25, 1.75, 9, 9, 9, 9));
  EXPECT_REFUSED(read("0,1\n2,1"), "the profile spans 0 to 2 mm, but the part spans 0 to 4 mm");
  EXPECT_REFUSED(read("0,1\n4,-1"), "p.csv:2: the density -1 at height 4 is negative");
  EXPECT_REFUSED(read("4,1\n0,1"), "p.csv:2: heights must ascend");
}

}  // namespace
}  // namespace slicegraph
