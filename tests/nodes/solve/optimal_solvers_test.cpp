#include <tbb/global_control.h>
#include <tbb/task_arena.h>

#include <map>

#include "data/plan_check.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/simd_targets.hpp"
#include "metric/profile_cost.hpp"
#include "solve/optimal/choices.hpp"
#include "solve/optimal/every_count.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/plan_family.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// The least total for each count.
using Least = std::map<int, double>;

void keep_least(Least& least, int count, double total) {
  double& best = least.try_emplace(count, total).first->second;
  best = std::min(best, total);
}

/// What the solver finds, after checking that each of its plans is valid and has the total that it
/// claims.
Least solve_and_verify(const Problem& problem) {
  Least found;
  try {
    const SliceGraph graph(problem.cost, problem.limits);
    const EveryCount solved(graph);
    auto paths = solved.paths(solved.counts());
    for (std::size_t i = 0; i < paths.size(); ++i) {
      const Plan plan{
          graph.limits(), paths[i].levels, "", {measure(paths[i].levels, *problem.cost)}};
      EXPECT_EQ(find_violation(plan), std::nullopt);
      EXPECT_EQ(plan.layer_count(), solved.counts()[i]);
      EXPECT_EQ(plan.measures[0].total, solved.totals()[i]);
      found[plan.layer_count()] = solved.totals()[i];
    }
    EXPECT_EQ(solved.paths({solved.counts().back()})[0].levels, paths.back().levels);
  } catch (const Infeasible&) {
    return {};
  }
  return found;
}

TEST(EveryCount, EqualsBruteForceUnderRandomMixesOfAllLimits) {
  int feasible = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed);
    Least least;
    for (const Plan& plan : all_plans(problem))
      keep_least(least, plan.layer_count(), plan.measures[0].total);
    ASSERT_EQ(solve_and_verify(problem), least);
    feasible += least.empty() ? 0 : 1;
  }
  EXPECT_GT(feasible, 1500);
}

TEST(EveryCount, EqualsBruteForceWhereAPluginsCostGoesBelowZero) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = random_problem(seed);
    const CostPtr given = problem.cost;
    problem.cost = cost_from([=](int start, int end) { return given->at(start, end) - 5; },
                             given->top(), given->z_step(), given->info().kind);
    Least least;
    for (const Plan& plan : all_plans(problem))
      keep_least(least, plan.layer_count(), plan.measures[0].total);
    ASSERT_EQ(solve_and_verify(problem), least);
  }
}

/// The recurrence in plain scalar code, for parts that span many blocks and chunks.
Least by_plain_recurrence(const Problem& problem) {
  const Limits& limits = problem.limits;
  const int top = problem.cost->top();
  const int change = limits.max_change.value_or(limits.thickest());
  std::map<std::pair<int, int>, double> reached{{{0, 0}, 0}};  // By level and last thickness.
  Least least;
  for (int count = 1; !reached.empty(); ++count) {
    std::map<std::pair<int, int>, double> next;
    for (const auto& [state, total] : reached) {
      for (const int thickness : limits.thicknesses) {
        if (state.second != 0 && std::abs(thickness - state.second) > change) continue;
        const int end = state.first + thickness;
        const double sum = total + problem.cost->at(state.first, end);
        if (end >= top) {
          keep_least(least, count, sum);
        } else {
          double& best =
              next.try_emplace({end, limits.max_change ? thickness : 0}, sum).first->second;
          best = std::min(best, sum);
        }
      }
    }
    reached = std::move(next);
  }
  return least;
}

TEST(EveryCount, OnTallPartsEverySimdTargetAndThreadCountEqualsPlainCode) {
  const tbb::global_control allow(tbb::global_control::max_allowed_parallelism, 3);
  for (unsigned seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int thinnest = std::array{1, 3, 4, 9}[seed / 2];
    Problem problem{random_cost(random, 200 * thinnest + random.between(330, 400)),
                    limits_between(thinnest, 2 * thinnest + 2)};
    problem.limits.top_rule = TopRule::cover;
    if (seed % 2 == 1) problem.limits.max_change = 1;
    if (seed >= 6) problem.limits.thicknesses = {9, 10, 17, 18, 40};
    const Least least = by_plain_recurrence(problem);
    for_each_simd_target([&] { EXPECT_EQ(solve_and_verify(problem), least); });
    for (const int threads : {1, 3}) {
      tbb::task_arena(threads).execute([&] { EXPECT_EQ(solve_and_verify(problem), least); });
    }
  }
}

TEST(FewestLayers, EqualsBruteForceUnderRandomMixesOfAllLimits) {
  int refused_for_tolerance = 0;
  for (unsigned seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    const Problem problem = random_problem(seed);
    const double tolerance = 5 + seed % 5;
    Least least;
    double smallest_tolerance = forbidden;
    for (const Plan& plan : all_plans(problem)) {
      smallest_tolerance = std::min(smallest_tolerance, worst_free_layer(plan));
      if (worst_free_layer(plan) <= tolerance)
        keep_least(least, plan.layer_count(), plan.measures[0].total);
    }
    const auto solve = [&] { return fewest_layers({problem.cost, problem.limits}, tolerance); };
    if (!least.empty()) {
      const Plan plan = solve();
      ASSERT_EQ(plan.layer_count(), least.begin()->first);
      ASSERT_EQ(plan.measures[0].total, least.begin()->second);
      ASSERT_LE(worst_free_layer(plan), tolerance);
    } else if (smallest_tolerance != forbidden) {
      ASSERT_THAT(failure_of(solve), testing::EndsWith("the smallest tolerance that works is " +
                                                       show(smallest_tolerance)));
      ++refused_for_tolerance;
    } else {
      ASSERT_THROW(solve(), Infeasible);
    }
  }
  EXPECT_GT(refused_for_tolerance, 100);
}

TEST(FewestLayers, SolvesFigureThreeOfMao) {
  const CostPtr cost = profile_cost({"cusp", "mm"}, 1, {0.2, 0.2, 0.2, 0.3, 0.4, 0.1, 0.2, 0.2});
  const SliceGraph graph(cost, limits_between(2, 3));
  EXPECT_THAT(fewest_layers(graph, 0.6).levels, ElementsAre(0, 2, 4, 6, 8));
  EXPECT_NE(graph.within(0.6).error(0, 3), forbidden) << "0.2 + 0.2 + 0.2 is within 0.6";
  EXPECT_REFUSED(fewest_layers(graph, 0.45), "no layer can cover the height 2 mm");
}

TEST(FewestLayers, WhereExcessIsAllowedUsesTheThinnestLayersOnlyWhereItMust) {
  std::vector<double> densities(28, 0.1);
  std::fill_n(densities.begin() + 12, 4, 9);
  const Plan plan = fewest_layers(
      {profile_cost({"cusp", "mm"}, 1, densities), limits_between(1, 6)}, 1, Excess::minimise);
  EXPECT_THAT(plan.levels, ElementsAre(0, 6, 12, 13, 14, 15, 16, 22, 28));
}

TEST(OptimalSolvers, GiveAStraightWallEvenLayers) {
  const SliceGraph wall(cost_from([](int, int) { return 0; }, 200), limits_between(10, 30));
  for (const Plan& plan : {plan_with_count(plan_family(wall), 13), fewest_layers(wall, 1)}) {
    for (int layer = 0; layer < plan.layer_count(); ++layer) {
      EXPECT_NEAR(plan.thickness(layer), 200.0 / plan.layer_count(), 1);
    }
  }
}

/// Tries every choice for every layer of a plan, where each choice may only be followed by the
/// next.
double best_rising_choices(const Plan& plan, const std::vector<CostPtr>& costs, double tolerance,
                           int layer, int below) {
  if (layer == plan.layer_count()) return 0;
  double best = forbidden;
  for (int choice = 0; choice < std::ssize(costs); ++choice) {
    const double error = costs[choice]->at(plan.levels[layer], plan.levels[layer + 1]);
    if ((layer > 0 && choice != below && choice != below + 1) ||
        (layer >= plan.first_free_layer() && error > tolerance))
      continue;
    best = std::min(best, error + best_rising_choices(plan, costs, tolerance, layer + 1, choice));
  }
  return best;
}

TEST(Choices, BothSolversEqualBruteForce) {
  int compared = 0;
  for (unsigned seed = 0; seed < 400; ++seed) {
    SCOPED_TRACE(seed);
    Problem problem = random_problem(seed, 12);
    const int top = problem.cost->top();
    problem = {cost_from([](int, int) { return 0; }, top), problem.limits};
    problem.limits.max_layer_error.reset();
    Random random(seed);
    const std::vector costs{random_cost(random, top), random_cost(random, top),
                            random_cost(random, top)};
    const std::vector<std::string> names{"a", "b", "c"};
    Least least;
    Least within;
    for (const Plan& plan : all_plans(problem)) {
      keep_least(least, plan.layer_count(), best_rising_choices(plan, costs, forbidden, 0, 0));
      if (const double total = best_rising_choices(plan, costs, 5, 0, 0); total != forbidden)
        keep_least(within, plan.layer_count(), total);
    }
    if (within.empty()) continue;
    const SliceGraph graph({costs, names, parse_switches({"a>b", "b>c"}, names)}, problem.limits);
    for (const auto& [count, total] : least) {
      const Plan plan = least_error_with_choices(graph, count);
      ASSERT_EQ(plan.measures[0].total, total);
      ASSERT_TRUE(std::ranges::is_sorted(plan.choices));
    }
    const Plan fewest = fewest_layers(graph, 5);
    ASSERT_EQ(fewest.layer_count(), within.begin()->first);
    ASSERT_EQ(fewest.measures[0].total, within.begin()->second);
    ++compared;
  }
  EXPECT_GT(compared, 100);
}

TEST(Picking, ByErrorAtTheKneeAndOutOfReach) {
  Curve curve{"m", {3, 4, 5, 7, 8}};
  curve.series.push_back({{"volume"}, {100, 40, 20, 15, 16}});
  EXPECT_EQ(count_within_error(curve, 40), 4);
  EXPECT_EQ(knee_count(curve), 4);
  EXPECT_REFUSED(count_within_error(curve, 14), "the least is 15, with 7 layers");
  EXPECT_REFUSED(require_count(curve.counts, 6, "m"),
                 "the feasible counts are 3 to 8, with gaps; the nearest are 5 and 7");
}

TEST(EveryCount, TheLeastTotalsGiveTheSamePlansAsSweepingAgain) {
  int compared = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    // Tall enough for several blocks and chunks, with walls along which all plans tie.
    const int top = random.between(300, 1500);
    const CostPtr noise = random_cost(random, top, seed % 3 == 0 ? 0.05 : 0);
    const CostPtr cost = cost_from(
        [&](int start, int end) { return start / 200 % 2 == 1 ? 0 : 0.1 * noise->at(start, end); },
        top);
    Limits limits = limits_between(random.between(2, 6), random.between(9, 16));
    limits.max_change = random.between(1, 6);
    limits.first_layer = random.between(0, 1) * 7;
    limits.start_below = limits.first_layer == 0 && random.chance(0.3);
    limits.top_rule = random.chance(0.5) ? TopRule::exact : TopRule::cover;
    if (random.chance(0.5)) limits.add_pin({top / 2});
    const SliceGraph graph(cost, limits);
    const EveryCount swept(graph, no_progress, Kept::edges);
    const EveryCount searched(graph, no_progress, Kept::least_totals);
    ASSERT_EQ(searched.counts(), swept.counts());
    ASSERT_EQ(searched.totals(), swept.totals());
    const auto expected = swept.paths(swept.counts());
    for (std::size_t i = 0; i < expected.size(); i += 5, ++compared)
      ASSERT_EQ(searched.paths({swept.counts()[i]})[0].levels, expected[i].levels) << i;
  }
  EXPECT_GT(compared, 1000);
}

}  // namespace
}  // namespace slicegraph
