#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "metric/profile_cost.hpp"
#include "shapes/shapes.hpp"
#include "solve/graph/completions.hpp"
#include "solve/limits/make_limits.hpp"
#include "solve/limits/optional_pins.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/plan_family.hpp"

namespace slicegraph {
namespace {

std::vector<int> pinned_levels(const Limits& limits) {
  std::vector<int> levels;
  for (const Pin& pin : limits.pins) levels.push_back(pin.level);
  return levels;
}

TEST(MakeLimits, RangesRoundInwardAndHeightsToTheNearestStep) {
  const Limits limits = make_limits({.z_step = 0.04,
                                     .min_layer = 0.085,
                                     .max_layer = 0.28,
                                     .first_layer = 0.21,
                                     .pins = {2.35, 1.01, 1},
                                     .max_change = 0.07});
  EXPECT_THAT(limits.thicknesses, ElementsAre(3, 4, 5, 6, 7));
  EXPECT_EQ(limits.first_layer, 5);
  EXPECT_THAT(pinned_levels(limits), ElementsAre(25, 59));
  EXPECT_EQ(limits.max_change, 1);
  EXPECT_EQ(make_limits({.z_step = 0.001875}).thicknesses.size(), 107)
      << "as in table I of Alexa et al.";
  EXPECT_THAT(make_limits({.z_step = 0.1, .thicknesses = {10, 4, 6, 4}}).thicknesses,
              ElementsAre(40, 60, 100));
}

TEST(MakeLimits, ContradictionsAreNamed) {
  EXPECT_REFUSED(make_limits({.min_layer = 0.4}), "min_layer=0.4 is above max_layer=0.3");
  EXPECT_REFUSED(make_limits({.z_step = 0.4}), "no multiple of z_step=0.4 lies between");
  EXPECT_REFUSED(make_limits({.thicknesses = {0.125}}),
                 "0.125 is not a whole number of z_step=0.01");
  EXPECT_REFUSED(make_limits({.ranges = {parse_range("5..8:0.5")}}),
                 "asks for layers of 0.5 mm, but the limits allow 0.1 to 0.3 mm");
  EXPECT_REFUSED(make_limits({.ranges = {parse_range("5..8:0.1"), parse_range("7..9:200um..0.3")}}),
                 "the range 7..9:0.2..0.3 contradicts the range 5..8:0.1 from 7 mm up");
  EXPECT_REFUSED(parse_range("5-8:0.1"), "a range is written as");
}

TEST(Infeasible, NamesTheHeightAndTheLimitsThatClash) {
  const auto solve = [](const LimitsRequest& request) {
    return plan_family({cost_from([](int start, int) { return start == 300 ? 2 : 1; }, 1000, 0.01),
                        make_limits(request)});
  };
  EXPECT_REFUSED(
      solve({.pins = {2.35, 2.4}}),
      "no way from the pin at 2.35 mm to the pin at 2.4 mm with layers of 0.1 to 0.3 mm");
  EXPECT_REFUSED(solve({.first_layer = 0.2, .pins = {0.1}}),
                 "the pin at 0.1 mm lies inside the first layer of 0.2 mm");
  EXPECT_REFUSED(solve({.pins = {12}}), "the pin at 12 mm is above the part's top at 10 mm");
  EXPECT_REFUSED(solve({.thicknesses = {0.3}}), "to the top at 10 mm (top=exact)");
  EXPECT_REFUSED(solve({.ranges = {parse_range("5..8:0.14")}}), "and the range 5..8:0.14");
  EXPECT_THAT(failure_of([&] {
                return solve({.ranges = {parse_range("4..5:0.1"), parse_range("5..8:0.3")},
                              .max_change = 0.02});
              }),
              AllOf(HasSubstr("no plan gets past 5 mm"), HasSubstr("the range 5..8:0.3"),
                    HasSubstr("max_change=0.02")));
  EXPECT_REFUSED(solve({.pins = {3}, .max_layer_error = 1.5}),
                 "the smallest max_layer_error that works is 2");
  EXPECT_REFUSED(solve({.max_change = 0.02, .max_memory = 1e5}),
                 "more than max_memory=0.1 MB; coarsen z_step");
}

TEST(Completions, APinIsGrantedExactlyWhenAPlanRemains) {
  int refused = 0;
  for (unsigned seed = 0; seed < 250; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = random_problem(seed);
    if (all_plans(problem).empty()) continue;
    Completions completions({problem.cost, problem.limits});
    ASSERT_TRUE(completions.has_plan());
    Random random(seed);
    for (int i = 0; i < 5; ++i) {
      const Pin pin{random.between(0, problem.cost->top())};
      Problem pinned = problem;
      pinned.limits.add_pin(pin);
      const bool possible = !all_plans(pinned).empty();
      ASSERT_EQ(completions.try_pin(pin), possible) << pin.level;
      if (possible) problem = pinned;
      refused += possible ? 0 : 1;
    }
  }
  EXPECT_GT(refused, 60);
}

TEST(LevelFaces, OfTwoThatAreTooCloseTheLargerIsKeptAndTheOtherNamed) {
  const Mesh tower(shapes::lathe(
      {{9, 0}, {9, 2}, {8, 2}, {8, 2.05}, {3, 2.05}, {3, 4}, {2.999, 4}, {2.999, 5}}));
  std::vector<std::string> warnings;
  const Limits limits =
      pin_level_faces(tower, make_limits({.first_layer = 0.2}).for_top(500), 0.1, warnings);
  EXPECT_THAT(pinned_levels(limits), ElementsAre(205, 500));
  EXPECT_THAT(warnings,
              ElementsAre("the level face at 2 mm (53.4 mm²) falls inside a layer, and will print "
                          "slightly too high or low: no layers fit between it and the level face "
                          "at 2.05 mm. A smaller min_layer may make room"));
}

TEST(SharpChanges, BecomeBoundariesWhereTheyFit) {
  std::vector<double> densities(40, 0);
  std::fill_n(densities.begin() + 13, 10, 0.6);
  densities[23] = 1.2;
  const SliceGraph graph(profile_cost({"cusp", "mm"}, 1, densities), limits_between(3, 10));
  std::vector<std::string> warnings;
  EXPECT_THAT(fewest_layers(pin_sharp_changes(graph, 9, 0.5, warnings), 9).levels,
              testing::IsSupersetOf({13, 24}));
  EXPECT_THAT(warnings, ElementsAre(HasSubstr("at 23 mm")));
  EXPECT_THAT(fewest_layers(graph, 9).levels, ElementsAre(0, 10, 20, 30, 40));
}

}  // namespace
}  // namespace slicegraph
