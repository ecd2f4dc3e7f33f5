#include <map>

#include "data/plan_check.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "solve/optimal/every_count.hpp"
#include "solve/optimal/fewest_layers.hpp"
#include "solve/optimal/priced_path.hpp"
#include "solve/optimal/within_time.hpp"

namespace slicegraph {
namespace {

/// A random problem with all its plans. For two seeds in three, changes of thickness cost.
struct Enumerated {
  Problem problem;
  std::vector<Plan> plans;

  explicit Enumerated(unsigned seed) : problem(random_problem(seed)) {
    problem.limits.steady = 5.0 * (seed % 3);
    plans = all_plans(problem);
  }
  [[nodiscard]] SliceGraph graph() const { return {problem.cost, problem.limits}; }
  [[nodiscard]] double error(const std::vector<int>& levels) const {
    return measure(levels, *problem.cost).total;
  }
  /// Every change counts, that after a fixed first layer too.
  [[nodiscard]] double charged(const std::vector<int>& levels, double charge) const {
    int steps = 0;
    for (std::size_t i = 2; i < levels.size(); ++i)
      steps += std::abs(levels[i] - 2 * levels[i - 1] + levels[i - 2]);
    return error(levels) + charge * steps;
  }
};

TEST(Steady, EveryCountAndTheFewestLayersEqualBruteForce) {
  int steadied = 0;
  for (unsigned seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const Enumerated all(seed);
    if (all.plans.empty() || all.problem.limits.steady == 0) continue;
    const SliceGraph graph = all.graph();
    const double charge = graph.change_charge();
    std::map<int, double> least;
    std::map<int, double> plain;
    std::map<int, double> within;
    const auto lower = [](std::map<int, double>& totals, const Plan& plan, double total) {
      double& best = totals.try_emplace(plan.layer_count(), total).first->second;
      best = std::min(best, total);
    };
    for (const Plan& plan : all.plans) {
      lower(least, plan, all.charged(plan.levels, charge));
      lower(plain, plan, all.error(plan.levels));
      if (worst_free_layer(plan) <= 7) lower(within, plan, all.charged(plan.levels, charge));
    }

    const EveryCount solved(graph);
    ASSERT_EQ(solved.counts().size(), least.size());
    for (const SlicePath& path : solved.paths(solved.counts())) {
      const Plan plan = graph.plan(path, "");
      ASSERT_NEAR(all.charged(plan.levels, charge), least.at(plan.layer_count()), 1e-7);
      steadied += all.error(plan.levels) > plain.at(plan.layer_count()) ? 1 : 0;
    }
    if (within.empty()) continue;
    const Plan fewest = fewest_layers(graph, 7);
    ASSERT_EQ(fewest.layer_count(), within.begin()->first);
    ASSERT_NEAR(all.charged(fewest.levels, charge), within.begin()->second, 1e-7);
  }
  EXPECT_GT(steadied, 200) << "the charge must matter in these problems";
}

TEST(PricedPaths, EqualBruteForceAtAnyPrice) {
  for (unsigned seed = 0; seed < 2000; ++seed) {
    SCOPED_TRACE(seed);
    const Enumerated all(seed);
    if (all.plans.empty()) continue;
    Random random(seed);
    const CostPtr time = random_cost(random, all.problem.cost->top());
    const SliceGraph graph = all.graph();
    const double price = random.real(0.1, 3);
    const auto paid = [&](const std::vector<int>& levels) {
      return all.charged(levels, graph.change_charge()) + price * measure(levels, *time).total;
    };
    double least = forbidden;
    for (const Plan& plan : all.plans) least = std::min(least, paid(plan.levels));
    const std::vector<int> found = PricedPaths(graph, time).cheapest({1, price}).value();
    ASSERT_EQ(find_violation(graph.plan({found}, "")), std::nullopt);
    ASSERT_NEAR(paid(found), least, 1e-7);
  }
}

TEST(WithinTime, KeepsTheBudgetAndBracketsTheOptimum) {
  int proven = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Enumerated all(seed);
    if (all.plans.empty()) continue;
    Random random(seed);
    const int top = all.problem.cost->top();
    const bool follows_count = seed % 4 == 0;
    const CostPtr time =
        follows_count ? cost_from([](int, int) { return 3; }, top) : random_cost(random, top);
    const double budget = measure(all.plans[seed % all.plans.size()].levels, *time).total;
    double least = forbidden;
    double quickest = forbidden;
    for (const Plan& plan : all.plans) {
      const double seconds = measure(plan.levels, *time).total;
      quickest = std::min(quickest, seconds);
      if (seconds <= budget) least = std::min(least, plan.measures[0].total);
    }
    const Plan plan = within_time(all.graph(), Clock(in_seconds(time)), budget);
    ASSERT_LE(measure(plan.levels, *time).total, budget);
    if (plan.lower_bound) {
      ASSERT_FALSE(follows_count && all.problem.limits.steady == 0);
      ASSERT_LE(*plan.lower_bound, least + 1e-9);
    } else {
      ASSERT_EQ(plan.measures[0].total, least);
      ++proven;
    }
    EXPECT_REFUSED(within_time(all.graph(), Clock(in_seconds(time)), quickest - 0.1),
                   "the fastest takes");
  }
  EXPECT_GT(proven, 300);
}

TEST(LeastTime, KeepsTheErrorAndIsOptimalWhereTimeFollowsTheCount) {
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const Enumerated all(seed);
    if (all.plans.empty()) continue;
    const CostPtr time = cost_from([](int, int) { return 3; }, all.problem.cost->top());
    const double budget = all.plans[seed % all.plans.size()].measures[0].total;
    int fewest = most_levels;
    for (const Plan& plan : all.plans) {
      if (plan.measures[0].total <= budget) fewest = std::min(fewest, plan.layer_count());
    }
    const Plan plan = least_time(all.graph(), Clock(in_seconds(time)), all.problem.cost, budget);
    ASSERT_LE(all.error(plan.levels), budget);
    if (all.problem.limits.steady == 0) {
      ASSERT_EQ(plan.layer_count(), fewest);
    }
  }
}

}  // namespace
}  // namespace slicegraph
