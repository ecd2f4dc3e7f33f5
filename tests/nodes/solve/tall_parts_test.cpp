// The methods that stay linear in the height, against those that do not.
#include <cmath>
#include <map>

#include "data/plan_check.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "solve/graph/clash.hpp"
#include "solve/optimal/plan_family.hpp"
#include "solve/optimal/within_time.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

TEST(HullFamily, HasTheLeastErrorsOfBruteForceAndTheKneeOfEveryCount) {
  int inner_knees = 0;
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed);
    std::map<int, double> least;
    for (const Plan& plan : all_plans(problem)) {
      double& best = least.try_emplace(plan.layer_count(), forbidden).first->second;
      best = std::min(best, plan.measures[0].total);
    }
    if (least.empty()) continue;
    const SliceGraph graph(problem.cost, problem.limits);
    const int knee = knee_count(plan_family(graph).curve);
    for (const HullPoints points : {HullPoints::knee, HullPoints::many}) {
      const PlanFamily hull = hull_family(graph, points);
      ASSERT_EQ(hull.curve.counts.front(), least.begin()->first);
      ASSERT_EQ(knee_count(hull.curve), knee);
      for (const int count : hull.curve.counts)
        ASSERT_NEAR(plan_with_count(hull, count).measures[0].total, least.at(count), 1e-9);
      inner_knees += hull.curve.counts.front() < knee && knee < hull.curve.counts.back() ? 1 : 0;
    }
  }
  EXPECT_GT(inner_knees, 20);
}

TEST(HullFamily, CountsTheChargesForChanges) {
  for (unsigned seed = 0; seed < 1000; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = random_problem(seed, 60);
    problem.limits.steady = 5;
    if (clash_in([&] { std::ignore = plan_family({problem.cost, problem.limits}); })) continue;
    const SliceGraph graph(problem.cost, problem.limits);
    const PlanFamily every = plan_family(graph);
    const PlanFamily hull = hull_family(graph, HullPoints::many);
    for (const int count : hull.curve.counts) {
      const auto charged = [&](const PlanFamily& family) {
        const Plan plan = plan_with_count(family, count);
        return plan.measures[0].total + graph.charges(plan.levels);
      };
      ASSERT_NEAR(charged(hull), charged(every), 1e-7);
    }
  }
}

/// Stairs on a slope that waves over the height, with a ripple so that alignment matters.
Problem wavy_problem(unsigned seed) {
  constexpr int top = 9000;
  Problem problem;
  problem.cost = cost_from(
      [seed](int start, int end) {
        const double thickness = end - start;
        return thickness * thickness * (1.2 + std::sin(start / (300.0 + 40 * seed))) +
               5 * (1 + std::sin(1.7 * start + seed));
      },
      top);
  problem.limits.z_step = problem.cost->z_step();
  for (int thickness = 8; thickness <= 30; ++thickness)
    problem.limits.thicknesses.push_back(thickness);
  if (seed % 2 == 0) problem.limits.max_change = 3;
  problem.limits.steady = seed % 3 == 0 ? 1 : 0;
  return problem;
}

// Where each layer takes a second, the solver for every count has the true optimum.
TEST(WithinTime, OfALargeProblemIsWithinItsStatedBoundOfEveryCount) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = wavy_problem(seed);
    const SliceGraph graph(problem.cost, problem.limits);
    const Curve exact = plan_family(graph.unsteady()).curve;
    const Clock clock(in_seconds(cost_from([](int, int) { return 1; }, problem.cost->top())));
    for (const std::size_t index :
         {std::size_t{0}, std::size_t{40}, exact.counts.size() / 2, exact.counts.size() - 1}) {
      const std::vector<double>& totals = exact.series[0].totals;
      const double least =
          *std::min_element(totals.begin(), std::next(totals.begin(), static_cast<int>(index) + 1));
      const Plan plan = within_time(graph, clock, exact.counts[index]);
      EXPECT_EQ(find_violation(plan), std::nullopt);
      EXPECT_LE(plan.layer_count(), exact.counts[index]);
      EXPECT_LE(plan.lower_bound.value_or(plan.measures[0].total), least * (1 + 1e-7));
      if (graph.change_charge() > 0) continue;
      EXPECT_LE(plan.measures[0].total, 1.001 * least);
      const Plan quickest = least_time(graph, clock, problem.cost, least);
      EXPECT_LE(quickest.measures[0].total, with_slack(least));
      EXPECT_LE(quickest.layer_count(), exact.counts[index] + 1);
    }
    EXPECT_REFUSED(within_time(graph, clock, exact.counts.front() - 1), "the fastest takes");
  }
}

}  // namespace
}  // namespace slicegraph
