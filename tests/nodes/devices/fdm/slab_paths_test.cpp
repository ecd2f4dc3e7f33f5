#include "fdm/slab_paths.hpp"

#include "data/plan_check.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "solve/optimal/within_time.hpp"

namespace slicegraph {
namespace {

/// A random problem with random times for whole layers, skins and cores, and all its plans.
struct TwoLevels {
  Problem problem;
  std::vector<Plan> plans;
  std::shared_ptr<SlabClock> time;
  double price = 0;

  explicit TwoLevels(unsigned seed) : problem(random_problem(seed, 18)) {
    problem.limits.steady = 5.0 * (seed % 3);
    plans = all_plans(problem);
    Random random(seed);
    const int top = problem.cost->top();
    const CostPtr extra = random_cost(random, top);
    const CostPtr skin = random_cost(random, top);
    const CostPtr core = random_cost(random, top, 0.2);
    const CostPtr whole =
        cost_from([=](int a, int b) { return 1 + skin->at(a, b) + extra->at(a, b); }, top);
    time = std::make_shared<SlabClock>(in_seconds(whole), skin, core, random.between(2, 9));
    price = random.real(0.1, 3);
  }

  /// The least time of the layers from `first` on, by trying every way to gather them.
  [[nodiscard]] double seconds(const std::vector<int>& levels, std::size_t first = 0) const {
    if (first + 1 == levels.size()) return 0;
    double least =
        time->slices()->at(levels[first], levels[first + 1]) + seconds(levels, first + 1);
    double skins = time->skin()->at(levels[first], levels[first + 1]);
    for (std::size_t end = first + 2;
         first > 0 && end < levels.size() && levels[end] - levels[first] <= time->thickest_slab();
         ++end) {
      skins += time->skin()->at(levels[end - 1], levels[end]);
      least = std::min(least,
                       skins + time->core()->at(levels[first], levels[end]) + seconds(levels, end));
    }
    return least;
  }
  [[nodiscard]] double error(const std::vector<int>& levels) const {
    return measure(levels, *problem.cost).total;
  }
};

TEST(SlabPaths, EqualBruteForceAtAnyPriceUnderAllLimits) {
  int gathered = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    SCOPED_TRACE(seed);
    const TwoLevels all(seed);
    if (all.plans.empty()) continue;
    const SliceGraph graph(all.problem.cost, all.problem.limits);
    const auto paid = [&](const std::vector<int>& levels) {
      return all.error(levels) + graph.charges(levels) + all.price * all.seconds(levels);
    };
    double least = forbidden;
    for (const Plan& plan : all.plans) least = std::min(least, paid(plan.levels));
    const std::vector<int> found = SlabPaths(graph, *all.time).cheapest({1, all.price}).value();
    ASSERT_EQ(find_violation(graph.plan({found}, "")), std::nullopt);
    ASSERT_NEAR(paid(found), least, 1e-7);
    ASSERT_NEAR(all.time->time_of(found).total, all.seconds(found), 1e-9);
    gathered += all.seconds(found) < measure(found, *all.time->slices()).total ? 1 : 0;
  }
  EXPECT_GT(gathered, 150) << "slabs must matter in these problems";
}

TEST(SlabPaths, KeepABudgetThatWholeLayersMissAndBracketTheOptimum) {
  int only_with_slabs = 0;
  for (unsigned seed = 0; seed < 900; seed += 3) {
    SCOPED_TRACE(seed);
    const TwoLevels all(seed);
    if (all.plans.empty()) continue;
    const double budget = all.seconds(all.plans[seed % all.plans.size()].levels);
    double least = forbidden;
    double quickest_whole = forbidden;
    for (const Plan& plan : all.plans) {
      if (all.seconds(plan.levels) <= budget) least = std::min(least, all.error(plan.levels));
      quickest_whole = std::min(quickest_whole, measure(plan.levels, *all.time->slices()).total);
    }
    const Plan found = within_time({all.problem.cost, all.problem.limits}, *all.time, budget);
    ASSERT_LE(all.seconds(found.levels), with_slack(budget));
    ASSERT_LE(found.lower_bound.value_or(all.error(found.levels)), least + 1e-6);
    only_with_slabs += quickest_whole > budget ? 1 : 0;
  }
  EXPECT_GT(only_with_slabs, 10);
}

}  // namespace
}  // namespace slicegraph
