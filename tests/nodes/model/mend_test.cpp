#include "model/mend.hpp"

#include <numbers>
#include <random>

#include "data/unmended_mesh.hpp"
#include "geometry/facets.hpp"
#include "geometry/turn.hpp"
#include "helpers/assertions.hpp"
#include "model/holes.hpp"
#include "model/mesh_building.hpp"
#include "model/open_edges.hpp"
#include "model/split_polygon.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

using shapes::box;
using shapes::together;

double area_of(const MeshData& data) {
  const Mesh mesh(data);
  double sum = 0;
  for (std::size_t i = 0; i < data.triangles.size(); ++i) sum += facet_of(mesh, i).area;
  return sum;
}

MeshData inverted(MeshData mesh) {
  turn_inside_out(mesh);
  return mesh;
}

class Mend : public testing::Test {
 protected:
  MeshData expect_solid(const MeshData& mesh, double volume, double area) {
    warnings.clear();
    MeshData result = mended(mesh, "m", warnings);
    EXPECT_TRUE(edges_pair_up(result.vertices, result.triangles));
    EXPECT_NEAR(signed_volume(result), volume, 1e-6);
    EXPECT_NEAR(area_of(result), area, 1e-6);
    return result;
  }

  std::vector<std::string> warnings;
  const MeshData cube = box({0, 0, 0}, {10, 10, 10});
  const MeshData core = box({2, 2, 2}, {8, 8, 8});
};

TEST_F(Mend, LeavesACleanMeshAsItIs) {
  const MeshData pawn = shapes::pawn();
  const MeshData result = mended(pawn, "m", warnings);
  EXPECT_EQ(result.triangles, pawn.triangles);
  EXPECT_EQ(result.unmended, nullptr);
  EXPECT_THAT(warnings, IsEmpty());
}

TEST_F(Mend, UndoesAnyMixOfFlippedDoubledAndDegenerateFaces) {
  const MeshData clean = together({shapes::sphere(10, 12), inverted(box({-2, -2, 8}, {2, 2, 12})),
                                   box({20, 0, 0}, {23, 3, 3})});
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    MeshData mesh = clean;
    const auto any = [&]() -> Triangle& {
      return mesh.triangles[random() % clean.triangles.size()];
    };
    for (unsigned i = random() % 5; i > 0; --i) {
      Triangle& t = any();
      std::swap(t[0], t[1]);
    }
    for (unsigned i = random() % 4; i > 0; --i) {
      const Triangle t = any();
      mesh.triangles.push_back(random() % 2 == 0 ? Triangle{t[1], t[2], t[0]}
                                                 : Triangle{t[1], t[0], t[2]});
    }
    if (random() % 2 == 0) {
      const auto stray = static_cast<std::uint32_t>(mesh.vertices.size());
      mesh.vertices.insert(mesh.vertices.end(), {{0, 0, -50}, {1, 0, -50}, {2, 0, -50}});
      mesh.triangles.insert(mesh.triangles.end(),
                            {{stray, stray + 1, stray + 2}, {0, 0, stray}, {1, 1, 2}});
    }
    if (random() % 2 == 0) turn_inside_out(mesh);
    std::ranges::shuffle(mesh.triangles, random);
    EXPECT_EQ(Mesh(expect_solid(mesh, signed_volume(clean), area_of(clean))).bounds().min.z, 0);
  }
}

TEST_F(Mend, TakesASurfaceThatIsThereTwiceOnce) {
  for (const MeshData& copy : {cube, inverted(cube)}) {
    expect_solid(together({cube, copy}), 1000, 600);
    EXPECT_THAT(warnings, Contains("m: dropped 12 faces that were there twice"));
  }
}

TEST_F(Mend, KeepsCavitiesAndTurnsOtherInvertedShells) {
  const MeshData island = box({4, 4, 4}, {6, 6, 6});
  expect_solid(together({cube, inverted(core), island}), 1000 - 216 + 8, 600 + 216 + 24);
  EXPECT_THAT(warnings, IsEmpty());
  expect_solid(together({inverted(island), core, inverted(cube)}), 1000 - 216 + 8, 600 + 216 + 24);
  EXPECT_THAT(warnings, IsEmpty());
  expect_solid(together({cube, inverted(box({20, 0, 0}, {22, 2, 2}))}), 1008, 624);
  EXPECT_THAT(warnings, ElementsAre("m: turned 1 shell that was inside out"));
  // It lies within the other's box, but not within the other.
  const MeshData cup = shapes::lathe({{10, 0}, {10, 10}, {9, 10}, {9, 1}});
  expect_solid(together({cup, inverted(box({-1, -1, 4}, {1, 1, 6}))}), signed_volume(cup) + 8,
               area_of(cup) + 24);
}

TEST_F(Mend, UnitesShellsThatOverlapOrTouch) {
  const MeshData both = expect_solid(together({cube, box({5, 0, 0}, {15, 10, 10})}), 1500, 800);
  EXPECT_THAT(warnings, IsEmpty());
  const Mesh unmended({both.unmended->vertices, both.unmended->triangles});
  for (std::size_t i = 0; i < both.triangles.size(); ++i)
    EXPECT_NEAR(
        dot(facet_of(Mesh(both), i).normal, facet_of(unmended, both.unmended->origins[i]).normal),
        1, 1e-9);

  expect_solid(together({cube, core}), 1000, 600);
  expect_solid(together({cube, box({2, 2, 10}, {4, 4, 12})}), 1008, 616);
  expect_solid(together({cube, inverted(box({2, 2, 9}, {4, 4, 12}))}), 1008, 616);
  expect_solid(together({cube, inverted(core), box({4, 4, -1}, {6, 6, 11})}), 1000 - 216 + 24 + 8,
               600 + 16 + 216 - 8 + 48);
}

TEST_F(Mend, GivesRandomBoxesTheVolumeOfTheirCells) {
  int united = 0;
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    std::mt19937 random(seed);
    std::vector<MeshData> boxes;
    std::set<std::array<unsigned, 3>> cells;
    for (int count = 0; count < 4; ++count) {
      std::array<unsigned, 6> at{};
      for (std::size_t i = 0; i < at.size(); ++i) at[i] = random() % 15 + (i < 3 ? 0 : 16);
      boxes.push_back(
          box({1.0 * at[0], 1.0 * at[1], 1.0 * at[2]}, {1.0 * at[3], 1.0 * at[4], 1.0 * at[5]}));
      for (unsigned x = at[0]; x < at[3]; ++x) {
        for (unsigned y = at[1]; y < at[4]; ++y) {
          for (unsigned z = at[2]; z < at[5]; ++z) cells.insert({x, y, z});
        }
      }
    }
    warnings.clear();
    const MeshData result = mended(together(boxes), "m", warnings);
    // Where edges meet just so, it may give up, but never in silence.
    if (!warnings.empty()) continue;
    ++united;
    EXPECT_NEAR(signed_volume(result), static_cast<double>(cells.size()), 1e-6);
  }
  EXPECT_GE(united, 54);
}

/// Leaves free blocks of every small size in a random order, for as long as the result is kept.
std::vector<std::vector<char>> scramble_heap(std::mt19937& random) {
  std::vector<std::vector<char>> blocks(20'000);
  for (std::vector<char>& block : blocks) block.resize(1 + random() % 1000);
  std::ranges::shuffle(blocks, random);
  blocks.resize(blocks.size() / 2);
  return blocks;
}

TEST_F(Mend, GivesTheSameUnionWhereverItLiesInMemory) {
  const MeshData ball =
      shapes::moved(shapes::sphere(4, 12), Transform::translation({1.3, 0.7, 0.4}));
  const MeshData shells =
      together({cube, ball, box({5, 0, 5}, {15, 10, 10}), box({6, 2, 10}, {8, 4, 12})});
  const MeshData first = mended(shells, "m", warnings);
  ASSERT_THAT(warnings, IsEmpty());
  std::mt19937 random(1);
  for (int i = 0; i < 20; ++i) {
    const auto clutter = scramble_heap(random);
    const MeshData again = mended(shells, "m", warnings);
    ASSERT_TRUE(again.vertices == first.vertices && again.triangles == first.triangles) << i;
  }
}

TEST_F(Mend, SaysWhenShellsCannotBeUnited) {
  MeshData open = box({5, 1, 1}, {15, 9, 9});
  open.vertices[0] = {12, 5, 20};
  EXPECT_EQ(mended(together({cube, open}), "m", warnings).triangles.size(), 24);
  EXPECT_THAT(warnings, Contains(HasSubstr("cannot be made one surface")));
  EXPECT_REFUSED(subtracted(cube, {open}, "it"), "it: a negative part cannot be subtracted");
}

TEST_F(Mend, SubtractsCutters) {
  EXPECT_NEAR(signed_volume(subtracted(
                  cube, {box({4, 4, -1}, {6, 6, 11}), inverted(box({0, 4, 0}, {10, 6, 2}))}, "")),
              1000 - 40 - 40 + 8, 1e-9);
  EXPECT_NEAR(signed_volume(subtracted(cube, {core}, "")), 1000 - 216, 1e-9);
  EXPECT_THAT(subtracted(core, {cube}, "").triangles, IsEmpty());
}

/// A star with random radii, which is seldom convex, and its area.
std::pair<MeshData, double> star(std::mt19937& random) {
  MeshData mesh;
  const int count = 4 + static_cast<int>(random() % 20);
  for (int i = 0; i < count; ++i) {
    const double radius = 1 + static_cast<double>(random() % 9);
    mesh.vertices.push_back({radius * std::cos(2 * std::numbers::pi * i / count),
                             radius * std::sin(2 * std::numbers::pi * i / count), 0});
  }
  double area = 0;
  for (int i = 0; i < count; ++i)
    area += cross(mesh.vertices[i], mesh.vertices[(i + 1) % count]).z / 2;
  return {mesh, area};
}

TEST(SplitPolygon, CoversAConcaveOneExactlyOnce) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    std::mt19937 random(seed);
    auto [mesh, area] = star(random);
    mesh = shapes::moved(mesh, turn_up({1, 2, seed - 150.0}));
    std::vector<std::uint32_t> corners(mesh.vertices.size());
    std::iota(corners.begin(), corners.end(), 0);
    add_polygon(mesh, corners);
    EXPECT_EQ(mesh.triangles.size(), corners.size() - 2);
    EXPECT_NEAR(area_of(mesh), area, 1e-9) << seed;
  }
}

TEST(CloseGaps, CoversAFlatConcaveHoleExactlyOnce) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    std::mt19937 random(seed);
    auto [tent, area] = star(random);
    const auto tip = static_cast<std::uint32_t>(tent.vertices.size());
    tent.vertices.push_back({0, 0, 3});
    for (std::uint32_t i = 0; i < tip; ++i) tent.triangles.push_back({i, (i + 1) % tip, tip});
    std::vector<std::string> warnings;
    const MeshData closed = close_gaps(Mesh(tent), 100, WideGaps::refuse, warnings).as_read();
    EXPECT_TRUE(edges_pair_up(closed.vertices, closed.triangles));
    EXPECT_NEAR(signed_volume(closed), area, 1e-9) << seed;
    EXPECT_NEAR(area_of(closed) - area_of(tent), area, 1e-9) << seed;
  }
}

}  // namespace
}  // namespace slicegraph
