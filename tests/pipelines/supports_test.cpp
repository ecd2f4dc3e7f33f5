#include <fmt/format.h>

#include "geometry/facets.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/problems.hpp"
#include "helpers/support_gaps.hpp"

namespace slicegraph {
namespace {

class WithSupports : public PipelineTest {
 protected:
  /// A post with an arm of 12 mm, 6.03 mm up, over a foot that is `foot` long.
  static MeshData gallows(double foot = 4) {
    return shapes::together({shapes::box({0, 0, 0}, {foot, 8, 1.5}),
                             shapes::box({0, 0, 1.5}, {4, 8, 6.03}),
                             shapes::box({0, 0, 6.03}, {16, 8, 8})});
  }

  SupportGaps print(const Mesh& part, const std::string& job) {
    folder.write_stl("part.stl", part);
    run("fdm model=part.stl report=false " + job);
    const Vec3 middle = 0.5 * (part.bounds().min + part.bounds().max);
    return support_gaps(folder.read("out/print.gcode"), part, {125 - middle.x, 105 - middle.y, 0});
  }
  SupportGaps print(MeshData part, const std::string& job = "") {
    return print(Mesh(std::move(part)), job);
  }

  nlohmann::json simulated() {
    run("simulate model=part.stl gcode=out/print.gcode pixel=0.1 report=false -o built");
    return json("built/built.json");
  }

  static void expect_clear(const SupportGaps& gaps, double gap, double side_gap) {
    EXPECT_GT(gaps.volume, 0);
    EXPECT_EQ(gaps.points_inside, 0);
    EXPECT_GE(gaps.above, gap - 1e-6);
    EXPECT_GE(gaps.below, gap - 1e-6);
    EXPECT_GE(gaps.beside, side_gap);
  }
};

TEST_F(WithSupports, UnderALevelCeilingTheGapIsExactWhateverTheLayersAre) {
  for (const auto& [job, gap] :
       {std::pair("", 0.2), std::pair("quality=0.9 support_gap=0.13", 0.13),
        std::pair("quality=0 support_gap=0.31", 0.31)}) {
    const SupportGaps gaps = print(gallows(16), job);
    expect_clear(gaps, gap, 0.4);
    EXPECT_NEAR(gaps.above, gap, 1e-6) << job;
    EXPECT_LT(gaps.below, gap + 0.3) << job;
  }
}

TEST_F(WithSupports, SeededShapesKeepEveryGapAndNoWallHangsInTheAir) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    std::vector<MeshData> pieces{shapes::box({0, 0, 0}, {8, 8, 2})};
    for (int i = 0; i < 3; ++i) {
      const Vec3 at{random.real(-4, 10), random.real(-4, 10), random.real(3, 8)};
      pieces.push_back(
          random.chance(0.5)
              ? shapes::box(at, at + Vec3{random.real(2, 9), random.real(2, 9), 1.5})
              : shapes::moved(shapes::sphere(random.real(2, 4), 24), Transform::translation(at)));
    }
    const double gap = random.between(10, 30) / 100.0;
    const double side_gap = random.between(3, 9) / 10.0;
    const std::string job = fmt::format("supports={} support_gap={} support_side_gap={} {}",
                                        seed % 2 == 0 ? "auto" : "everywhere", gap, side_gap,
                                        std::array{"", "layer=0.1", "layer=0.27"}[seed % 3]);
    expect_clear(print(shapes::together(pieces), job), gap, side_gap);
    const double held = simulated()["unheld_wall_mm"];
    print(shapes::together(pieces), "supports=off");
    EXPECT_LT(held, 0.25 * simulated()["unheld_wall_mm"].get<double>());
  }
}

TEST_F(WithSupports, AutoSparesBridgesAndShortLedgesAndEverywhereDoesNot) {
  const auto gate = [](double span) {
    return shapes::together({shapes::box({0, 0, 0}, {4, 9, 3}),
                             shapes::box({4 + span, 0, 0}, {8 + span, 9, 3}),
                             shapes::box({-0.9, 0, 3}, {8 + span, 9, 5})});
  };
  EXPECT_EQ(print(gate(20)).volume, 0);
  EXPECT_GT(print(gate(20), "supports=everywhere").volume, 0);
  EXPECT_GT(print(gate(20), "max_bridge=15").volume, 0);
  EXPECT_GT(print(gate(50)).volume, 0);
  // A slope of 75° reaches out by less than a ledge in each layer.
  const MeshData dish = shapes::lathe({{3, 0}, {3, 3}, {14, 6}});
  EXPECT_GT(print(dish, "layer=0.1").volume, 0);
  EXPECT_EQ(print(dish, "max_overhang=80").volume, 0);
  EXPECT_EQ(print(gallows(), "supports=off").volume, 0);
  EXPECT_EQ(print(gallows(), "support_areas=0,0,3,8").volume, 0);
  EXPECT_LT(print(gallows(10), "support_on_part=false").volume, 0.8 * print(gallows(10)).volume);
}

TEST_F(WithSupports, TheirBodyIsThickerThanThinLayers) {
  print(gallows(), "layer=0.1");
  int count = 0;
  const nlohmann::json found = read_with("read_gcode", "out/print.gcode");
  for (const auto& layer : found["layers"])
    count += layer["volume"].contains("Support material") ? 1 : 0;
  // The first layer, and 5.6 mm in layers of 0.3.
  EXPECT_EQ(count, 20);
}

TEST_F(WithSupports, TheirTimeCountsAndSimulateLeavesThemOut) {
  const MeshData table = shapes::lathe({{3, 0}, {3, 12}, {20, 12}, {20, 13}});
  const auto seconds = [&](const std::string& job) {
    run(job + " model=part.stl layer=0.2");
    return json()["time_s"].get<double>();
  };
  const SupportGaps gaps = print(table, "layer=0.2");
  const nlohmann::json built = simulated();
  EXPECT_NEAR(built["plastic_mm3"].get<double>() - built["part_plastic_mm3"].get<double>(),
              gaps.volume, 0.03 * gaps.volume);
  const double file = seconds("fdm");
  EXPECT_GT(file, 1.5 * seconds("fdm supports=off"));
  // Without supports, the estimate is within a tenth too.
  EXPECT_NEAR(seconds("optimal machine=filament supports=auto"), file, 0.1 * file);
  run(fmt::format("fdm model=part.stl max_time={:.0f}s", 0.95 * file));
  EXPECT_LE(json()["time_s"], 0.95 * file + 1);

  const auto slowest_pose = [&](const std::string& job) {
    run("orient model=part.stl directions=6 machine=filament objective=time " + job);
    return std::ranges::max(column("out/directions.csv", "time_s"));
  };
  EXPECT_GT(slowest_pose(""), slowest_pose("supports=off"));
}

TEST_F(WithSupports, WhatTheNozzleCannotLayIsRefusedByName) {
  model("part.stl", gallows());
  for (const std::string value : {"support_gap=0.01", "support_gap=2", "support_side_gap=0",
                                  "support_density=0.01", "support_density=0.9"})
    EXPECT_THAT(refusal(2, "fdm model=part.stl " + value),
                HasSubstr(value + " does not suit nozzle=0.4"));
}

TEST_F(WithSupports, EveryWallOnANarrowLedgeStandsOnPlastic) {
  for (const double ledge : {0.3, 0.5, 0.75, 1.0, 1.3}) {
    print(shapes::together({shapes::box({0, 0, 0}, {20, 20, 4}),
                            shapes::box({ledge, ledge, 4}, {20 - ledge, 20 - ledge, 8})}));
    const nlohmann::json built = simulated();
    EXPECT_EQ(built["unheld_wall_mm"], 0) << ledge;
    EXPECT_LT(built["thin_shell_mm2"], 0.1) << ledge;  // A round bead may miss a cell in a corner.
  }
}

TEST_F(WithSupports, SoDoThoseAroundASlitThatOpensInside) {
  MeshData slit = shapes::box({5, 10, 3}, {15, 10.1, 5});
  for (Triangle& t : slit.triangles) std::swap(t[0], t[1]);
  print(shapes::together({shapes::box({0, 0, 0}, {20, 20, 8}), slit}));
  EXPECT_EQ(simulated()["unheld_wall_mm"], 0);
}

TEST_F(WithSupports, SmallPostsAreSolid) {
  for (int tenths = 10; tenths <= 36; tenths += 2) {
    const double side = tenths / 10.0;
    for (const MeshData& post :
         {shapes::box({0, 0, 0}, {side, side, 2}), shapes::lathe({{side / 2, 0}, {side / 2, 2}})}) {
      print(post, "infill=1 skirt=0");
      double filament = 0;
      read_moves(folder.read("out/print.gcode"), "g",
                 [&](const GcodeMove& move) { filament += move.lays ? move.filament : 0; });
      EXPECT_NEAR(filament * 2.40528 / signed_volume(post), 1, 0.03)
          << side << " " << post.triangles.size();
    }
  }
}

}  // namespace
}  // namespace slicegraph
