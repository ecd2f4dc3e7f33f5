#include <map>

#include "geometry/clipping.hpp"
#include "geometry/facets.hpp"
#include "geometry/point_grid.hpp"
#include "geometry/polygons.hpp"
#include "helpers/cli_reader.hpp"
#include "helpers/pipeline_test.hpp"
#include "helpers/regions.hpp"
#include "model/read_model.hpp"

namespace slicegraph {
namespace {

Region rings_of(const nlohmann::json& lines) {
  Region rings;
  for (const auto& line : lines) {
    Ring& ring = rings.emplace_back();
    for (const auto& point : line) ring.push_back({point[0], point[1]});
  }
  return rings;
}

class Contours : public PipelineTest {
 protected:
  Contours() {
    MeshData hole = shapes::box({10, 10, 0}, {20, 15, 12});
    for (Triangle& t : hole.triangles) std::swap(t[0], t[1]);
    model("frame.stl", shapes::together({shapes::box({0, 0, 0}, {50, 30, 12}), hole}));
    model("pawn.stl", shapes::pawn());
  }
};

TEST_F(Contours, EveryFileCarriesTheSameLayersAtTheRightSize) {
  run("contours model=frame.stl layer=3 first_layer=0 slices=true svg=true dxf=true");
  run("contours model=frame.stl layer=3 first_layer=0 encoding=binary -o binary");
  for (const Slices& slices : {read_ascii_cli(folder.read("out/layers.cli")),
                               read_binary_cli(folder.read("binary/layers.cli"))}) {
    ASSERT_EQ(slices.size(), 5);
    for (std::size_t i = 0; i < 5; ++i) {
      EXPECT_EQ(slices[i].first, 3 * i);
      EXPECT_NEAR(area(slices[i].second), i == 0 ? 0 : 1450, 1e-6);
    }
  }
  for (const char* name : {"out/layers/1.svg", "out/layers/4.dxf"}) {
    const Region rings = rings_of(read_with("read_drawing", name)["cuts"]);
    EXPECT_NEAR(area(rings), 1450, 1e-6) << name;
    EXPECT_EQ(winding_of(rings, {15, 12}), 0) << "the hole is where it was, not mirrored";
  }
  EXPECT_THAT(read_with("read_drawing", "out/layers/1.svg")["size"], ElementsAre(50, 30));

  const auto package = read_with("read_3mf", "out/layers.3mf");
  EXPECT_EQ(package["warnings"], 0);
  const auto& object = package["objects"].at(0);
  EXPECT_THAT(object["size"], ElementsAre(50, 30, 12));
  ASSERT_EQ(object["slices"].size(), 4);
  EXPECT_EQ(object["slices"][3], R"({"top": 12, "polygons": 2, "size": [50, 30]})"_json);
}

TEST_F(Contours, TheStackIsClosedAndHasTheVolumeOfItsLayers) {
  run("contours model=pawn.stl layers=150");
  std::vector<std::string> warnings;
  const MeshData stack = welded(read_model(folder.path("out/stack.stl"), 1, warnings), 1e-9);
  std::map<std::pair<std::uint32_t, std::uint32_t>, int> edges;
  for (const Triangle& t : stack.triangles) {
    for (std::size_t i = 0; i < 3; ++i) ++edges[{t[i], t[(i + 1) % 3]}];
  }
  for (const auto& [edge, count] : edges) {
    ASSERT_EQ(count, 1);
    ASSERT_TRUE(edges.contains({edge.second, edge.first}));
  }
  double volume = 0;
  const auto thickness = column("out/layers.csv", "thickness_mm");
  const auto areas = column("out/layers.csv", "area_mm2");
  for (std::size_t i = 0; i < 150; ++i) volume += thickness.at(i) * areas.at(i);
  EXPECT_NEAR(signed_volume(stack), volume, volume / 5000);
  EXPECT_NEAR(volume, signed_volume(shapes::pawn()), volume / 200);

  const auto own = column("out/layers.csv", "distance_error_mm");
  const auto middle = column("out/layers.csv", "middle_distance_error_mm");
  for (std::size_t i = 0; i < 150; ++i) EXPECT_LE(own[i], middle[i]) << i;
}

TEST_F(Contours, ThreadsChangeNoByte) {
  for (const std::string rule : {"medial", "majority"}) {
    const std::string job = "contours model=pawn.stl layer=1 slices=true contour=" + rule;
    run(job + " --threads 1 -o one");
    run(job + " --threads 4 -o four");
    for (const std::string name :
         {"layers.cli", "layers.csv", "layers.3mf", "stack.stl", "report.html"})
      EXPECT_TRUE(folder.read("one/" + name) == folder.read("four/" + name)) << name;
  }
}

TEST_F(Contours, SmallHolesAreClosedWithAWarningAndLargeOnesRefusedWithTheirHeight) {
  MeshData ball = shapes::sphere(5, 32);
  ball.triangles.erase(ball.triangles.begin() + 10);
  model("ball.stl", ball);
  EXPECT_THAT(run("contours model=ball.stl layer=0.5").err, HasSubstr("closed a gap"));
  EXPECT_THAT(column("out/layers.csv", "loops"), Each(1));

  MeshData box = shapes::box({0, 0, 0}, {20, 20, 20});
  box.triangles.resize(11);
  model("box.stl", box);
  EXPECT_THAT(refusal(1, "contours model=box.stl"),
              AllOf(HasSubstr("from the height 0 mm to 20 mm"), HasSubstr("voxel pipeline")));
  run("contours model=box.stl max_gap=15 layer=5 first_layer=0");
  EXPECT_THAT(column("out/layers.csv", "area_mm2"), Each(DoubleNear(400, 1e-6)));
  EXPECT_THAT(refusal(2, "contours model=box.stl contour=medal"), HasSubstr("contour.medial"));
}

TEST_F(Contours, TheLaserCutsEachPieceOnceFromItsOwnSheetWithRoomForTheKerf) {
  const auto z =
      heights("laser model=pawn.stl scale=4 sheets=3,5 build_volume=300,200 kerf=0.2 align=both");
  EXPECT_THAT(thicknesses(z), Each(testing::AnyOf(3, 5)));
  EXPECT_EQ(table("out/cutlist.csv").rows.size(), z.size() - 1);

  std::map<double, long> pieces;
  for (const std::string& name : folder.list("out/sheets")) {
    if (!name.ends_with(".dxf")) continue;
    const auto drawing = read_with("read_drawing", "out/sheets/" + name);
    const Region cuts = rings_of(drawing["cuts"]);
    EXPECT_EQ(flaw_of(cuts), "") << name;
    const Rect used = bounds(cuts);
    EXPECT_TRUE(used.min.x >= 2 && used.min.y >= 2 && used.max.x <= 298 && used.max.y <= 198);
    pieces[name[0] - '0'] +=
        std::ranges::count_if(cuts, [](const Ring& ring) { return area(ring) > 0; });
    for (const Path& mark : rings_of(drawing["marks"])) EXPECT_EQ(winding_of(cuts, mark[0]), 1);
    for (const Ring& hole : cuts) {
      if (area(hole) < 0) {
        EXPECT_NEAR(bounds(hole).size().x, 3.8, 0.01);
      }
    }
  }
  for (const double sheet : {3, 5})
    EXPECT_EQ(pieces[sheet], std::ranges::count(thicknesses(z), sheet));
}

TEST_F(Contours, LaserPiecesComeOutAtTheirSizeAndDowelsLineUp) {
  run("laser model=frame.stl sheets=6 kerf=0.2 align=dowels number_height=0");
  const auto board = read_with("read_drawing", "out/sheets/6mm-1.svg");
  EXPECT_THAT(board["size"], ElementsAre(600, 400));
  EXPECT_THAT(board["marks"], IsEmpty());
  const Region cuts = rings_of(board["cuts"]);
  ASSERT_EQ(cuts.size(), 8) << "two pieces, each with a window and two dowels";
  EXPECT_NEAR(area(cuts[0]), -9.8 * 4.8, 1e-6);
  EXPECT_NEAR(area(cuts[3]), 50.2 * 30.2, 1e-6);
  for (std::size_t i = 0; i < 3; ++i) {
    EXPECT_NEAR(length((bounds(cuts[i]).min - bounds(cuts[3]).min) -
                       (bounds(cuts[i + 4]).min - bounds(cuts[7]).min)),
                0, 1e-3);
  }
}

TEST_F(Contours, APieceLargerThanTheBoardIsRefusedByNameUnlessItFitsAslant) {
  EXPECT_THAT(refusal(1, "laser model=frame.stl scale=14 pixel=1"),
              AllOf(HasSubstr("piece 1 of frame.stl"), HasSubstr("700.15 x 420.15"),
                    HasSubstr("600 x 400")));
  model("bar.stl", shapes::box({0, 0, 0}, {650, 10, 4}));
  run("laser model=bar.stl");
  EXPECT_LT(column("out/cutlist.csv", "width_mm").at(0), 596);
  EXPECT_THAT(refusal(2, "laser model=bar.stl cut_colour=\"/><script>"), HasSubstr("a colour is"));
}

}  // namespace
}  // namespace slicegraph
