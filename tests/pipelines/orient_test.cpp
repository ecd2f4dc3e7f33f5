#include "geometry/turn.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/regions.hpp"

namespace slicegraph {
namespace {

class Orient : public PipelineTest {
 protected:
  nlohmann::json best(const std::string& job) {
    run("orient report=false " + job);
    return json("out/orient.json")["best"];
  }
  static Vec3 up_of(const nlohmann::json& pose) {
    return {pose["up"][0], pose["up"][1], pose["up"][2]};
  }

  const Transform tilt = turn_up({0.3, -0.5, 0.8}).then(turn_up({1, 0.2, 0.1}));
  const MeshData bullet =
      shapes::lathe({{5, 0}, {5, 20}, {4.6, 21.9}, {3.5, 23.5}, {1.9, 24.6}, {0, 25}}, 48);
};

TEST_F(Orient, ATiltedBoxComesToLieOnItsLargestFace) {
  model("box.stl", shapes::moved(shapes::box({0, 0, 0}, {30, 20, 10}), tilt));
  for (const char* printability : {"1", "0"}) {
    const auto poses = best(std::string("model=box.stl printability=") + printability);
    ASSERT_EQ(poses.size(), 3);
    for (std::size_t i = 0; i < 3; ++i)
      EXPECT_NEAR(poses[i]["height_mm"], 10.0 * static_cast<double>(i + 1), 1e-3);
    EXPECT_NEAR(std::abs(dot(up_of(poses[0]), tilt({0, 0, 1}))), 1, 1e-9);
  }
  EXPECT_EQ(heights("profile model=box.stl up=auto").back(), 10);
  EXPECT_EQ(heights("fdm model=box.stl up=AUTO directions=20 scale=0.5 pins=2").back(), 5);
  EXPECT_THAT(refusal(2, "optimal model=box.stl directions=20"),
              HasSubstr("no parameter 'directions'"));
}

TEST_F(Orient, ARoundNosedCylinderStandsOnItsFlatEnd) {
  model("bullet.stl", shapes::moved(bullet, tilt));
  EXPECT_NEAR(dot(up_of(best("model=bullet.stl")[0]), tilt({0, 0, 1})), 1, 1e-6);
  // The direction is in the file's axes, whatever pose the search starts from.
  EXPECT_NEAR(dot(up_of(best("model=bullet.stl up=-x scale=2")[0]), tilt({0, 0, 1})), 1, 1e-6);
}

TEST_F(Orient, PoseWeightsKeepTheFacesThatMatterUpright) {
  // A prism with a triangular section. Only its slanted face matters, which looks along 0,0.6,0.8.
  model("wedge.stl",
        {{{0, 0, 0}, {0, 8, 0}, {0, 0, 6}, {30, 0, 0}, {30, 8, 0}, {30, 0, 6}},
         {{0, 2, 1}, {3, 4, 5}, {0, 1, 4}, {0, 4, 3}, {0, 3, 5}, {0, 5, 2}, {1, 2, 5}, {1, 5, 4}}});
  folder.write("face.yaml", "slicegraph: 1\nweights: [{formula: 'ny > 0.5 && nz > 0.5 ? 5 : 0'}]");
  const std::string job = "model=wedge.stl directions=0 tolerance=2 first_layer=0 ";
  // With z up, layers of 0.3 mm have a cusp of 0.24 mm on that face.
  const auto upright = [&](const std::string& values) {
    return best(job + "objective=-z " + values)[0]["error"].get<double>();
  };
  EXPECT_NEAR(upright(""), 6 * 0.24, 1e-6);
  EXPECT_NEAR(upright("pose_weights=face.yaml"), 5 * 6 * 0.24, 1e-6);
  EXPECT_THAT(folder.read("out/orient.json"), HasSubstr("weighted_cusp"));
  const auto pose = best(job + "objective=error pose_weights=face.yaml")[0];
  EXPECT_NEAR(pose["error"], 0, 1e-6);
  EXPECT_NEAR(std::remainder(dot(up_of(pose), {0, 0.6, 0.8}), 1), 0, 1e-6);
  for (const char* metric : {"volume_error", "area"}) {
    EXPECT_THAT(refusal(1, "orient " + job + "pose_weights=face.yaml metric=" + metric),
                HasSubstr("pose_weights clash with the metric"));
  }
}

TEST_F(Orient, SlicingTheTurnedModelGivesTheReportedCountAndScoresFollowTheColumns) {
  for (const unsigned seed : {1, 5, 9}) {
    SCOPED_TRACE(seed);
    const MeshData part = shapes::moved(random_shells(seed).as_read(), Transform::scaling(4));
    model("part.stl", part);
    const auto poses = best("model=part.stl tolerance=0.15 printability=0 alpha=0.7");
    for (const auto& pose : poses) {
      const std::string up = pose["up"].dump();
      run("profile model=part.stl tolerance=0.15 -o again up=" + up.substr(1, up.size() - 2));
      EXPECT_EQ(json("again/plan.json")["layer_count"], pose["layers"]);
      EXPECT_TRUE(pose == poses[0] || dot(up_of(pose), up_of(poses[0])) < 0.87);
    }
    run("profile model=out/oriented.stl tolerance=0.15 -o again");
    EXPECT_EQ(json("again/plan.json")["layer_count"], poses[0]["layers"]);
    EXPECT_EQ(json()["layer_count"], poses[0]["layers"]);

    const auto largest = [&](const char* name) {
      return std::ranges::max(column("out/directions.csv", name));
    };
    EXPECT_NEAR(poses[0]["score"],
                0.7 * poses[0]["layers"].get<double>() / largest("layers") +
                    0.3 * poses[0]["error"].get<double>() / largest("error"),
                1e-9);

    const double score = best("model=part.stl")[0]["score"];
    model("turned.stl", shapes::moved(part, tilt));
    EXPECT_NEAR(best("model=turned.stl")[0]["score"], score, score / 100);
  }
}

TEST_F(Orient, PosesMustFitAndIfNoneDoesItSaysWhy) {
  model("tube.stl", shapes::lathe({{5, 0}, {5, 200}}, 24));
  EXPECT_GE(best("model=tube.stl directions=100 objective=-height")[0]["height_mm"], 200);
  for (const auto& pose :
       best("model=tube.stl directions=100 objective=-height build_volume=250,210,150"))
    EXPECT_THAT(pose["height_mm"].get<double>(), AllOf(testing::Gt(130), testing::Le(150)));
  // Only along the bed's diagonal.
  EXPECT_LT(best("model=tube.stl directions=20 build_volume=155,155,12")[0]["height_mm"], 10.1);
  EXPECT_THAT(
      refusal(1, "orient model=tube.stl directions=20 build_volume=100,100,100"),
      AllOf(HasSubstr("directions are ruled out"), HasSubstr("does not fit the build volume")));
  model("ball.stl", shapes::sphere(5, 24));
  EXPECT_THAT(refusal(1, "orient model=ball.stl directions=20 tolerance=0.01"),
              HasSubstr("the smallest tolerance that works"));
  EXPECT_THAT(refusal(2, "orient model=ball.stl objective=layres"), HasSubstr("layres"));
  EXPECT_THAT(refusal(1, "orient model=ball.stl,tube.stl"), HasSubstr("one file at a time"));
}

TEST_F(Orient, EveryPipelineTakesTheShippedMachinesAlsoWithUpAuto) {
  for (const std::string pipeline : {"optimal", "profile", "quality", "voxel", "evaluate",
                                     "compare", "contours", "orient", "exact"}) {
    for (const char* machine : {"filament", "resin", "laser", "ultimaker2", "ember"}) {
      for (const char* up : {"z", "auto"}) {
        const Exit outcome = command("check " + pipeline + " machine=" + machine + " up=" + up);
        EXPECT_EQ(outcome.status, 0) << pipeline << " " << up << ": " << outcome.err;
      }
    }
  }
  for (const std::string pipeline : {"handoff", "fdm", "resin", "laser"})
    EXPECT_EQ(command("check " + pipeline + " up=auto").status, 0) << pipeline;
}

TEST_F(Orient, ASphereGivesTheSameAnswerEveryTimeByAnyMetricAndSolver) {
  model("ball.stl", shapes::sphere(5, 32));
  for (const std::string inner : {"", "metric=formula density=nz^2 solver=greedy",
                                  "metric=volume_error pixel=0.2 solver=least_error"}) {
    run("orient model=ball.stl directions=60 --threads 1 -o one " + inner);
    run("orient model=ball.stl directions=60 --threads 4 -o four " + inner);
    for (const std::string name : {"orient.json", "directions.csv", "report.html"})
      EXPECT_TRUE(folder.read("one/" + name) == folder.read("four/" + name)) << name << inner;
  }
}

TEST_F(Orient, ASearchByTheEstimateEndsWithTheFiguresOfRays) {
  model("pawn.stl", shapes::pawn());
  const std::string job =
      "orient model=pawn.stl directions=20 metric=volume_error pixel=0.2 tolerance=50 report=false";
  run(job + " -o quick");
  run(job + " -o rays estimate_poses=false");
  EXPECT_EQ(folder.read("quick/plan.json"), folder.read("rays/plan.json"));
  EXPECT_NE(folder.read("quick/directions.csv"), folder.read("rays/directions.csv"));
  const auto best = json("quick/orient.json")["best"][0];
  for (const char* field : {"up", "layers", "error"})
    EXPECT_EQ(best.at(field), json("rays/orient.json")["best"][0].at(field)) << field;
}

}  // namespace
}  // namespace slicegraph
