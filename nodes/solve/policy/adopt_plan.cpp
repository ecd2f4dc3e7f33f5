#include "solve/policy/adopt_plan.hpp"

#include <algorithm>
#include <cmath>

#include "data/plan_check.hpp"
#include "solve/graph/slice_graph.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

Plan adopt_plan(const Plan& given, const Limits& limits, const SliceCost& cost,
                std::vector<std::string>& warnings) {
  Plan plan{.limits = limits.for_top(cost.top()), .method = given.method, .kind = given.kind};
  double largest_move = 0;
  for (const double z : given.heights()) {
    plan.levels.push_back(limits.level(z));
    largest_move = std::max(largest_move, std::abs(limits.height(plan.levels.back()) - z));
  }
  // The cost only covers the slices that the limits allow, so those are checked first.
  require_valid(plan);
  require_within(plan, cost.bounds());
  plan.measure_by(cost);
  require_valid(plan);

  constexpr double noise = 1e-9;
  if (largest_move > noise) {
    warnings.push_back(
        fmt::format("rounding the plan to z_step={} moves its boundaries by up to {} mm",
                    show(limits.z_step), show(largest_move, 3)));
  }
  if (plan.levels.back() < cost.top()) {
    warnings.push_back(fmt::format("the plan ends at {}, below the part's top at {}",
                                   limits.describe(plan.levels.back()),
                                   limits.describe(cost.top())));
  }
  return plan;
}

}  // namespace slicegraph
