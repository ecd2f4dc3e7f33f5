#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "metric/profile_cost.hpp"
#include "solve/baselines/greedy.hpp"
#include "solve/baselines/refinement.hpp"
#include "solve/baselines/uniform.hpp"
#include "solve/graph/explain.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/plan_family.hpp"
#include "support/errors.hpp"

namespace slicegraph {
namespace {

constexpr std::array strategies{Strategy::fine_to_coarse, Strategy::coarse_to_fine,
                                Strategy::coarse_to_fine_any};

/// A wall that allows 0.4 mm, and from `level` up a facet that allows only `allowed` mm, at
/// tolerance 1.
Completions wall_then_facet(int level, double allowed) {
  std::vector<double> densities(200, 1 / 0.4);
  std::fill(densities.begin() + level, densities.end(), 1 / allowed);
  Limits limits = limits_between(10, 50, 0.01);
  limits.top_rule = TopRule::cover;
  return Completions({profile_cost({"e", "mm"}, 0.01, densities), limits});
}

TEST(FacetSweep, SolvesFigureSixOfWasserfall) {
  EXPECT_EQ(facet_sweep(wall_then_facet(26, 0.34), 1).levels[1], 34) << "the facet's own limit";
  EXPECT_THAT(facet_sweep(wall_then_facet(26, 0.18), 1).levels, testing::IsSupersetOf({26, 44}))
      << "the facet's bottom";
}

TEST(Greedy, SeesOnlyTheBottomOfALayerAndReportsTheExcess) {
  const Completions problem = wall_then_facet(26, 0.18);
  const Plan plan = greedy(problem, 1);
  EXPECT_EQ(plan.levels[1], 40);
  EXPECT_EQ(plan.levels[2], 58);
  EXPECT_THAT(describe_excess(plan, problem.graph().cost()),
              ElementsAre(HasSubstr("1 of 10 layers exceed the tolerance")));
}

TEST(Greedy, TakesTheThinnestWhereNoneWillDo) {
  const Completions problem = wall_then_facet(0, 0.05);
  EXPECT_EQ(greedy(problem, 1).layer_count(), 20);
  EXPECT_EQ(facet_sweep(problem, 1).layer_count(), 20);
}

TEST(Uniform, ByThicknessCountAndTolerance) {
  Limits limits = limits_between(2, 6);
  const CostPtr cost = cost_from([](int start, int end) { return end - start; }, 14);
  EXPECT_THAT(uniform_by_count({cost, limits}, 4).levels, ElementsAre(0, 4, 7, 11, 14));
  EXPECT_EQ(uniform_within({cost, limits}, 3).layer_count(), 5);
  EXPECT_REFUSED(uniform_by_count({cost, limits}, 8), "the feasible counts are 3 to 7");
  EXPECT_REFUSED(uniform_by_thickness({cost, limits}, 4),
                 "the uniform plan cannot hold the limits: it ends at 16 mm");
  limits.top_rule = TopRule::cover;
  limits.first_layer = 1;
  EXPECT_THAT(uniform_by_thickness({cost, limits}, 5).levels, ElementsAre(0, 1, 6, 11, 16));
  limits.pins = {{7}};
  EXPECT_REFUSED(uniform_by_thickness({cost, limits}, 5), "no boundary on the pin at 7 mm");
}

TEST(Refinement, TakesTheBestStepFirst) {
  // A slice errs only by the heights 3 and 14 that lie inside it, and by 14 more.
  const auto error = [](int start, int end) {
    return (start < 3 && 3 < end ? 1 : 0) + (start < 14 && 14 < end ? 5 : 0);
  };
  const Completions problem({cost_from(error, 16), limits_between(2, 8)});
  EXPECT_THAT(Refinement(problem, Strategy::coarse_to_fine_any).with_count(3).levels,
              ElementsAre(0, 8, 14, 16));
  EXPECT_THAT(Refinement(problem, Strategy::coarse_to_fine_any).with_count(4).levels,
              ElementsAre(0, 3, 8, 14, 16));
  EXPECT_THAT(Refinement(problem, Strategy::coarse_to_fine, 2).last().levels,
              ElementsAre(0, 8, 12, 14, 16));
  EXPECT_THAT(Refinement(problem, Strategy::fine_to_coarse).with_count(3).levels,
              ElementsAre(0, 8, 14, 16));
}

TEST(Baselines, HoldTheLimitsAndNeverBeatTheOptimum) {
  int compared = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = random_problem(seed, 80);
    problem.limits.start_below = false;
    PlanFamily family;
    try {
      family = plan_family({problem.cost, problem.limits});
    } catch (const Infeasible&) {
      continue;
    }
    const SliceGraph graph(problem.cost, problem.limits);
    const Completions completions(graph);
    const double tolerance = 8;
    // Every plan is checked against the limits as it is made.
    std::vector plans{greedy(completions, tolerance), facet_sweep(completions, tolerance)};
    for (const Strategy strategy : strategies) {
      const Refinement refinement(completions, strategy);
      const Curve curve = refinement.curve();
      for (std::size_t i = 0; i < curve.counts.size(); ++i) {
        plans.push_back(refinement.with_count(curve.counts[i]));
        ASSERT_EQ(plans.back().measures[0].total, curve.series[0].totals[i]);
      }
      plans.push_back(Refinement(completions, strategy, tolerance).last());
    }
    const std::string refusal =
        failure_of([&] { plans.push_back(uniform_within(graph, tolerance)); });
    ASSERT_THAT(refusal, testing::AnyOf("", HasSubstr("the uniform plan cannot hold the limits")));

    for (const Plan& plan : plans) {
      ASSERT_GE(plan.measures[0].total,
                plan_with_count(family, plan.layer_count()).measures[0].total)
          << plan.method;
      if (worst_free_layer(plan) > tolerance) continue;
      ASSERT_GE(plan.layer_count(), fewest_layers(graph, tolerance).layer_count()) << plan.method;
      ++compared;
    }
  }
  EXPECT_GT(compared, 1000);
}

}  // namespace
}  // namespace slicegraph
