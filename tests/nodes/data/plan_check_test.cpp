#include "data/plan_check.hpp"

#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "report/report.hpp"
#include "write/plan_json.hpp"
#include "write/tables.hpp"

namespace slicegraph {
namespace {

/// Layers of 5, 2, 3 and 4 under limits that it just holds.
Plan tight_plan() {
  Plan plan{limits_between(2, 4), {0, 5, 7, 10, 14}, "test"};
  plan.limits.first_layer = 5;
  plan.limits.top = 14;
  plan.limits.pins = {{7}};
  plan.limits.ranges = {{8, 10, 3, 3}};
  plan.limits.max_change = 1;
  plan.limits.max_layer_error = 4;
  plan.measure_by(*cost_from([](int start, int end) { return end - start; }, 14));
  return plan;
}

std::string violation_after(void (*change)(Plan&)) {
  Plan plan = tight_plan();
  change(plan);
  return find_violation(plan).value_or("");
}

TEST(PlanCheck, FindsEachKindOfViolation) {
  EXPECT_EQ(find_violation(tight_plan()), std::nullopt);
  EXPECT_THAT(violation_after([](Plan& p) { p.levels[0] = -1; }), HasSubstr("not on the bed"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.first_layer = 4; }),
              HasSubstr("first_layer is 4 mm"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.first_layer = 0; }),
              HasSubstr("5 mm at 0 mm is outside the limits"));
  EXPECT_THAT(violation_after([](Plan& p) {
                p.limits.thicknesses = {2, 4};
              }),
              HasSubstr("limits of 2, 4 mm"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.pins = {{8}}; }),
              HasSubstr("the pin at 8 mm"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.ranges[0].to = 11; }),
              HasSubstr("the range 8..11:3"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.max_change = 0; }), HasSubstr("max_change"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.max_layer_error = 3.9; }),
              HasSubstr("max_layer_error"));
  EXPECT_THAT(violation_after([](Plan& p) { p.measures[0].layers[2] = forbidden; }),
              HasSubstr("the cost"));
  EXPECT_THAT(violation_after([](Plan& p) { p.limits.top = 13; }), HasSubstr("top=exact"));
}

TEST(PlanCheck, CoveringEndsWithTheFirstLayerThatReachesTheTop) {
  Plan plan = tight_plan();
  plan.limits.top_rule = TopRule::cover;
  for (int top = 9; top <= 15; ++top) {
    plan.limits.top = top;
    EXPECT_EQ(!find_violation(plan), top > 10 && top <= 14) << top;
  }
}

TEST(PlanCheck, GuardsEveryWriter) {
  Plan plan = tight_plan();
  plan.limits.pins = {{8}};
  EXPECT_REFUSED(plan_json(plan), "cannot hold the limits");
  EXPECT_REFUSED(layers_csv(plan), "cannot hold the limits");
  EXPECT_REFUSED(report_html({plan}), "cannot hold the limits");
  Comparison comparison;
  comparison.entries.emplace_back().plan = plan;
  EXPECT_REFUSED(comparison_csv(comparison), "cannot hold the limits");
}

}  // namespace
}  // namespace slicegraph
