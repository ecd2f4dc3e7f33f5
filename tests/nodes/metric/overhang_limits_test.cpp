#include "metric/overhang_limits.hpp"

#include <map>
#include <numbers>

#include "geometry/interpolate.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "shapes/shapes.hpp"
#include "solve/optimal/every_count.hpp"

namespace slicegraph {
namespace {

constexpr double z_step = 0.1;
constexpr int top = 22;

/// A square tower whose walls lean at random, from one Z step to another.
struct Tower {
  Polyline reach{{0, 20}};  ///< From the axis to a wall, by height.

  explicit Tower(Random& random) {
    for (int level = 0; level < top;) {
      const int steps = std::min(top - level, random.between(1, 6));
      level += steps;
      reach.emplace_back(level * z_step, reach.back().second + steps * z_step * random.real(-1, 2));
    }
  }
  [[nodiscard]] Mesh mesh() const {
    std::vector<std::pair<double, double>> outline;
    for (const auto& [z, wall] : reach) outline.emplace_back(wall * std::numbers::sqrt2, z);
    return Mesh(shapes::lathe(outline, 4));
  }
  [[nodiscard]] double at(double level) const { return interpolate(reach, level * z_step); }
  /// How far the walls go outward between two levels, whatever they go inward.
  [[nodiscard]] double advance(double from, double to) const {
    double sum = 0;
    for (int half = 0; half < 2 * (to - from); ++half)
      sum += std::max(0.0, at(from + (half + 1) / 2.0) - at(from + half / 2.0));
    return sum;
  }
  [[nodiscard]] bool allows(int start, int end, const OverhangLimits& limits) const {
    const double middle = (start + end) / 2.0;
    bool is_steep = false;
    for (int level = start; level < end; ++level) is_steep |= advance(level, level + 1) > z_step;
    return 2 * std::max(advance(start, middle), advance(middle, end)) <= *limits.max_step &&
           (!is_steep || (end - start) * z_step >= limits.min_layer.value_or(0) - 1e-9);
  }
};

TEST(OverhangLimits, TheSolverEqualsBruteForceAndNoOutlineStepsOutFarther) {
  int narrowed = 0;
  for (unsigned seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Tower tower(random);
    Limits limits = limits_between(2, 5, z_step).for_top(top);
    limits.steady = seed % 2;
    const CostPtr errors = random_cost(random, top);
    const CostPtr cost = cost_from([=](int a, int b) { return errors->at(a, b); }, top, z_step);
    OverhangLimits wanted{.max_step = random.real(0.45, 0.8)};
    if (seed % 3 == 0) wanted.min_layer = 0.3;
    std::vector<std::string> warnings;
    const SliceGraph graph(with_overhang_limits(cost, tower.mesh(), limits, wanted, warnings),
                           limits);
    EXPECT_THAT(warnings, IsEmpty());

    std::map<int, double> least;
    for (const Plan& plan : all_plans({cost, limits})) {
      bool is_allowed = true;
      for (int layer = 0; layer < plan.layer_count(); ++layer)
        is_allowed &= tower.allows(plan.levels[layer], plan.levels[layer + 1], wanted);
      narrowed += is_allowed ? 0 : 1;
      if (!is_allowed) continue;
      const double total = plan.measures[0].total + graph.charges(plan.levels);
      double& best = least.try_emplace(plan.layer_count(), total).first->second;
      best = std::min(best, total);
    }
    if (least.empty()) {
      EXPECT_NE(failure_of([&] { std::ignore = EveryCount(graph); }), "");
      continue;
    }
    const EveryCount solved(graph);
    ASSERT_EQ(solved.counts().size(), least.size());
    for (const auto& [levels, choices] : solved.paths(solved.counts())) {
      ASSERT_NEAR(measure(levels, *cost).total + graph.charges(levels),
                  least.at(static_cast<int>(levels.size()) - 1), 1e-7);
      for (std::size_t i = 2; i < levels.size(); ++i) {
        const double upper = tower.at((levels[i] + levels[i - 1]) / 2.0);
        const double lower = tower.at((levels[i - 1] + levels[i - 2]) / 2.0);
        ASSERT_LE(upper - lower, *wanted.max_step + 1e-5);
      }
    }
  }
  EXPECT_GT(narrowed, 1000);
}

TEST(OverhangLimits, ASmallLipCountsAndAStrayTriangleDoesNot) {
  const Limits limits = limits_between(10, 30, 0.01).for_top(1000);
  const CostPtr free = cost_from([](int, int) { return 0; }, 1000, 0.01);
  const auto allows_thick_layer = [&](double radius) {
    // A post with a lip that leans out by two in one, beside a large block.
    const Mesh mesh(shapes::together(
        {shapes::box({10, 0, 0}, {90, 80, 10}),
         shapes::lathe({{radius, 0}, {radius, 5}, {2 * radius, 5 + radius / 2}, {0.01, 10}})}));
    std::vector<std::string> warnings;
    const OverhangLimits wanted{.max_step = 0.225, .least_area = 0.25};
    return with_overhang_limits(free, mesh, limits, wanted, warnings)->at(500, 530) != forbidden;
  };
  EXPECT_FALSE(allows_thick_layer(0.5));
  EXPECT_TRUE(allows_thick_layer(0.15));
}

}  // namespace
}  // namespace slicegraph
