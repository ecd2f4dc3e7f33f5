// A faulty node does no harm, and the error names it.
#include "helpers/pipeline_test.hpp"

namespace slicegraph {
namespace {

class OtherNodes : public PipelineTest {
 protected:
  OtherNodes() { model("brick.stl", shapes::brick()); }

  Exit with(const std::string& plugin, const std::string& text) {
    const std::string path = test_plugin_folder() + "/../others/" + plugin;
    return Process(folder, Arguments{"env", "SLICEGRAPH_PLUGIN_PATH=" + path, built_program()} +
                               words(text))
        .wait();
  }

  /// The message of a run that must fail and leave nothing behind.
  std::string failure(const std::string& text) {
    const Exit outcome = with("faulty", "run " + text + " -o failed");
    EXPECT_EQ(outcome.status, 1) << text << ": " << outcome.err;
    EXPECT_THAT(folder.list(""), Not(Contains("failed")));
    return outcome.err;
  }

  void pipeline(const std::string& nodes) {
    folder.write("p.yaml", R"(slicegraph: 1
nodes:
  mesh:   {use: parts/placed, with: {model: brick.stl}}
  limits: {use: parts/limits, in: [mesh], expose: true}
  cost:   {use: metric.cusp, in: [mesh, limits]}
)" + nodes);
  }
};

TEST_F(OtherNodes, ATypeThatOnlyHasTheNameOfOursIsRefusedByCheck) {
  pipeline(R"(
  plan:   {use: solve.fewest_layers, in: [cost, limits]}
  curve:  {use: faulty.curve}
  report: {use: report.html, in: [plan, uniform: curve]})");
  const Exit outcome = with("faulty", "check p.yaml");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("'curve.curve' gives another C++ type of that name"));
}

TEST_F(OtherNodes, AFaultyPlanIsBlamedOnItsSolver) {
  const std::string job = "handoff model=brick.stl solver=faulty.solver ";
  EXPECT_THAT(failure(job + "fault=empty"),
              HasSubstr("faulty.solver: its output 'plan' is faulty: the plan has no layers"));
  EXPECT_THAT(failure(job + "fault=measures"),
              AllOf(HasSubstr("faulty.solver: "), HasSubstr("values of")));
  EXPECT_THAT(failure(job + "pins=3.1"),
              AllOf(HasSubstr("faulty.solver: "), HasSubstr("the pin at 3.1 mm")));
  EXPECT_THAT(failure(job + "pins=3.1 fault=forgets"),
              HasSubstr("the pin at 3.1 mm; it comes from faulty.solver"));
  pipeline(
      "  plan: {use: faulty.solver, in: [cost, limits]}\n  report: {use: report.html, in: [plan]}");
  EXPECT_THAT(failure("p.yaml pins=3.1"), HasSubstr("plan (faulty.solver)"));
}

TEST_F(OtherNodes, DefaultsGiveWayToASolverOnOurBase) {
  model("pawn.stl", shapes::pawn());
  const Exit outcome = with("faulty", "run handoff model=pawn.stl solver=faulty.even");
  EXPECT_THAT(outcome.err, HasSubstr("gives way to the solver even"));
  EXPECT_THAT(thicknesses(json()["z"]), Each(0.2));
  EXPECT_THAT(failure("handoff model=pawn.stl solver=faulty.even pins=3.1"),
              AllOf(HasSubstr("faulty.even: "), HasSubstr("the pin at 3.1 mm")));
}

TEST_F(OtherNodes, FaultyContoursAreBlamedOnTheirRule) {
  const std::string job = "fdm model=brick.stl layers=56 contour=faulty.rule ";
  EXPECT_EQ(with("faulty", "run " + job).status, 0);
  EXPECT_THAT(failure(job + "fault=short"),
              AllOf(HasSubstr("faulty.rule: "), HasSubstr("51 regions for 56 layers")));
  EXPECT_THAT(failure(job + "fault=clockwise"),
              AllOf(HasSubstr("faulty.rule: "), HasSubstr("runs clockwise")));
  EXPECT_THAT(failure(job + "fault=nan"),
              AllOf(HasSubstr("faulty.rule: "), HasSubstr("is no number")));
  EXPECT_THAT(failure("resin model=brick.stl contour=faulty.backwards"),
              AllOf(HasSubstr("faulty.backwards: "), HasSubstr("runs clockwise")));
}

TEST_F(OtherNodes, FaultyPathsMeshesAndTimesAreBlamedOnTheirNodes) {
  pipeline(R"(
  plan:      {use: solve.fewest_layers, in: [cost, limits]}
  toolpaths: {use: faulty.paths, in: [plan]}
  gcode:     {use: fdm.gcode, in: [toolpaths, limits.printer]})");
  EXPECT_THAT(failure("p.yaml machine=filament"),
              AllOf(HasSubstr("toolpaths (faulty.paths)"), HasSubstr("paths for 0 layers")));
  folder.write("part.loose", "anything");
  EXPECT_THAT(failure("optimal model=part.loose"),
              HasSubstr("part.loose: faulty.loose_reader: a triangle names the vertex 7"));
  EXPECT_THAT(failure("optimal model=brick.stl process=faulty.time"),
              HasSubstr("faulty.time: the time model gives -"));
}

TEST_F(OtherNodes, APoseForWhichTheSolverThrowsIsRuledOut) {
  model("plate.stl", shapes::box({0, 0, 0}, {20, 4, 30}));
  const Exit outcome =
      with("faulty", "run orient model=plate.stl directions=5 solver=faulty.solver fault=throws");
  ASSERT_EQ(outcome.status, 0) << outcome.err;
  EXPECT_EQ(json()["z"].back(), 4);
  EXPECT_THAT(folder.read("out/directions.csv"), HasSubstr("too tall for me"));
}

TEST_F(OtherNodes, APluginOfOneOfOurFamiliesAddsToItAndAClashIsNamed) {
  const std::string job = "run contours model=brick.stl layer=0.3 contour=";
  for (const char* rule : {"theirs", "middle"}) {
    const Exit outcome = with("contour", job + rule);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.out, HasSubstr(std::string(rule) + ": mean distance"));
    EXPECT_THAT(outcome.err, Not(HasSubstr("hides")));
  }
  EXPECT_THAT(with("contour", job + "top").err,
              testing::ContainsRegex(
                  "the node contour.top of .*others/contour/.* hides that of .*lib/slicegraph"));
}

TEST_F(OtherNodes, APlainMeshCanBeAssessed) {
  pipeline(R"(
  plan:  {use: solve.fewest_layers, in: [cost, limits]}
  trial: {use: orient.assess, in: [mesh, plan]}
outputs: {trial: trial})");
  run("p.yaml");
  EXPECT_TRUE(json("out/run.json")["nodes"].contains("trial"));
}

}  // namespace
}  // namespace slicegraph
