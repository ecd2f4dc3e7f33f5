#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

using testing::StartsWith;

class Messages : public PipelineTest {
 protected:
  void SetUp() override { model("box.stl", shapes::box({0, 0, 0}, {10, 10, 5})); }

  /// Such as "plan/plan", "solve.plan" or "parts/cost.yaml".
  static auto names_our_insides() { return testing::ContainsRegex("[a-z][./][a-z]"); }
};

TEST_F(Messages, AShippedPipelineNamesNoNode) {
  for (const std::string pipeline : {"optimal", "fdm", "handoff", "resin"}) {
    EXPECT_THAT(refusal(1, pipeline + " model=box.stl layers=2"),
                AllOf(StartsWith("error: layers=2 clashes"), Not(names_our_insides())));
  }
}

TEST_F(Messages, NorDoesItNameAStageThatFailsInATrial) {
  EXPECT_THAT(refusal(1, "fdm model=box.stl same_time_as=0.2 pauses=40"), Not(HasSubstr("fdm.")));
}

TEST_F(Messages, NorTheNodesThatRuleOutPoses) {
  model("huge.stl", shapes::box({0, 0, 0}, {400, 400, 400}));
  EXPECT_THAT(refusal(1, "orient model=huge.stl machine=ultimaker2 directions=6 pixel=4"),
              AllOf(HasSubstr("directions are ruled out"), Not(HasSubstr("orient.")),
                    Not(HasSubstr("machine.")), Not(HasSubstr("search/"))));
}

TEST_F(Messages, AFaultyCommandIsNotBlamedOnOurFiles) {
  EXPECT_THAT(refusal(2, "optimal model=box.stl solver=pick"),
              AllOf(StartsWith("command line: "), Not(HasSubstr(".yaml"))));
  EXPECT_EQ(refusal(2, "optimal model=box.stl metric=program program=ls"),
            "command line: this run would start the program ls; if you trust it, add "
            "--allow-programs\n");
}

TEST_F(Messages, TheUsersOwnPipelineNamesItsNode) {
  folder.write("mine.yaml", R"(slicegraph: 1
nodes:
  part:   {use: parts/placed, with: {model: box.stl}}
  limits: {use: solve.limits, in: [mesh: part]}
  cost:   {use: metric.cusp, in: [mesh: part, limits]}
  few:    {use: solve.least_error, in: [cost, limits], with: {layers: 2}}
  file:   {use: write.plan, in: [plan: few]}
)");
  EXPECT_THAT(refusal(1, "mine.yaml"), StartsWith("error: few (solve.least_error): "));
}

}  // namespace
}  // namespace slicegraph
