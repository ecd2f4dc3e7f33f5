#include "helpers/pipeline_test.hpp"
#include "solve/files/read_plan.hpp"

namespace slicegraph {
namespace {

class Handoff : public PipelineTest {
 protected:
  Handoff() {
    model("dome.stl", shapes::lathe({{8, 0}, {8, 6}, {7, 9}, {4, 11.5}, {1.5, 12.34}}, 32));
    model("box.stl", shapes::box({0, 0, 0}, {10, 10, 5}));
  }

  /// PrusaSlicer falls back on uniform layers without a word, so every height is compared.
  void expect_kept(const std::string& job) {
    const std::vector<double> planned = heights("handoff " + job);
    const Exit outcome = Process(folder, {program_or_skip("prusa-slicer"), "--export-gcode",
                                          "--output", "prusa.gcode", "out/plan.3mf"})
                             .wait();
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(read_plan(folder.path("prusa.gcode")).heights(),
                testing::Pointwise(DoubleNear(0.001), planned))
        << job;
  }
};

TEST_F(Handoff, PrusaSlicerPrintsEveryHeightOfThePlan) {
  expect_kept("model=dome.stl first_layer=0.24");
  expect_kept("model=dome.stl machine=ultimaker2 quality=0.4");
  expect_kept("model=dome.stl layer=0.25");
  expect_kept("model=box.stl height=0.2");
  model("wide.stl", shapes::box({0, 0, 0}, {5, 230, 1.1}));
  expect_kept("model=wide.stl min_layer=0.05");
}

TEST_F(Handoff, ObjectsStaySeparateAndShareTheirHeights) {
  expect_kept("model=box.stl,dome.stl");
  const std::vector<double> planned = json()["z"];
  EXPECT_EQ(heights("handoff model=dome.stl,box.stl -o out"), planned);
  EXPECT_THAT(planned, Contains(5));
  const auto package = read_with("read_3mf", "out/plan.3mf");
  EXPECT_EQ(package["warnings"], 0);
  ASSERT_EQ(package["objects"].size(), 2);
  EXPECT_TRUE(package["objects"][0]["closed"] && package["objects"][1]["closed"]);

  // So do those within one 3MF.
  folder.write("two.3mf", folder.read("out/plan.3mf"));
  expect_kept("model=two.3mf");
  EXPECT_EQ(read_with("read_3mf", "out/plan.3mf")["objects"].size(), 2);
}

TEST_F(Handoff, ItSaysWhatToMatchAndRefusesWhatCannotBePrinted) {
  folder.write("a<&\"\n.stl", folder.read("box.stl"));
  const Exit outcome =
      run_slicegraph(folder, {"run", "handoff", "model=a<&\"\n.stl", "first_layer=0.24"});
  EXPECT_THAT(outcome.out, HasSubstr("first layer height exactly 0.24 mm"));
  EXPECT_EQ(read_with("read_3mf", "out/plan.3mf")["warnings"], 0);
  EXPECT_THAT(refusal(1, "handoff model=box.stl first_layer=0.5"),
              HasSubstr("nozzle=0.4 lays only"));
  EXPECT_THAT(refusal(1, "handoff model=dome.stl plan=out/plan.json"), HasSubstr("12.34"));
  EXPECT_THAT(refusal(1, "handoff model=box.stl,dome.stl build_volume=20,20,20"),
              HasSubstr("does not fit the bed"));
}

}  // namespace
}  // namespace slicegraph
