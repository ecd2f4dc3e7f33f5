#include <fmt/core.h>

#include "helpers/pipeline_test.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

class TrueUnits : public PipelineTest {
 protected:
  TrueUnits() { model("pawn.stl", shapes::pawn()); }

  /// The plan by a sum of `c`, the cusp, `r`, the roughness, and `v`, the volume error.
  nlohmann::json by_sum(const char* costs, const char* factors) {
    folder.write("sum.yaml", fmt::format(R"(slicegraph: 1
inputs: [mesh, limits]
nodes:
  c: {{use: metric.cusp, in: [mesh, limits]}}
  r: {{use: metric.roughness, in: [mesh, limits]}}
  v: {{use: metric.volume_error, in: [mesh, limits]}}
  s: {{use: metric.sum, in: {{costs: [{}]}}, with: {{factors: [{}]}}}}
outputs: {{cost: s}}
)",
                                         costs, factors));
    run("optimal pawn.stl metric=sum.yaml layers=200");
    return json();
  }
};

TEST_F(TrueUnits, ATermWithTheFactorZeroLeavesASumAsItWas) {
  run("optimal pawn.stl layers=200");
  const auto alone = json();
  for (const auto& sum : {by_sum("c, v", "0, 1"), by_sum("v, c", "1, 0")}) {
    EXPECT_EQ(sum["z"], alone["z"]);
    EXPECT_EQ(sum["errors"].at("combined_mm3"), alone["errors"]["volume_mm3"]);
  }
}

TEST_F(TrueUnits, ASumDoesNotDependOnTheOrderOfItsTerms) {
  const auto mixed = by_sum("c, r, v", "20, 0.3, 1");
  EXPECT_EQ(by_sum("v, r, c", "1, 0.3, 20"), mixed);
  EXPECT_TRUE(mixed["errors"].contains("combined")) << "an amount without a unit";

  const auto alike = by_sum("c, r", "1, 0.1");
  EXPECT_EQ(by_sum("r, c", "0.1, 1"), alike);
  EXPECT_TRUE(alike["errors"].contains("mean_combined_mm"));
}

}  // namespace
}  // namespace slicegraph
