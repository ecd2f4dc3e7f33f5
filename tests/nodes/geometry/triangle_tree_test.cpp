#include "geometry/triangle_tree.hpp"

#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"

namespace slicegraph {
namespace {

TEST(TriangleTree, MeasuresToTheFaceAnEdgeOrACorner) {
  const std::array<Vec3, 3> triangle{{{0, 0, 0}, {4, 0, 0}, {0, 4, 0}}};
  EXPECT_DOUBLE_EQ(squared_distance({1, 1, -3}, triangle), 9);
  EXPECT_DOUBLE_EQ(squared_distance({3, 3, 1}, triangle), 3);
  EXPECT_DOUBLE_EQ(squared_distance({7, -4, 0}, triangle), 25);
}

/// Every other one lies where single precision is coarse.
Mesh near_or_far_solid(unsigned seed) {
  return random_solid(seed).transformed(Transform::translation({seed % 2 * 1e5, 0, 0}));
}

TEST(TriangleTree, FindsWhatTryingEveryTriangleFinds) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Mesh mesh = near_or_far_solid(seed);
    const TriangleTree tree(mesh);
    const Box& box = mesh.bounds();
    Random random(seed);
    for (int i = 0; i < 50; ++i) {
      const Vec3 point{random.real(box.min.x - 1, box.max.x + 1),
                       random.real(box.min.y - 1, box.max.y + 1),
                       random.real(box.min.z - 1, box.max.z + 1)};
      double least = Box::far;
      for (std::size_t k = 0; k < mesh.triangles().size(); ++k)
        least = std::min(least, squared_distance(point, mesh.corners(k)));
      ASSERT_NEAR(squared_distance(point, mesh.corners(tree.nearest(point))), least, 1e-12);
    }
  }
}

/// The way to the first triangle, by the side on which a ray passes each edge.
double way_by_trying_all(const Mesh& mesh, const Vec3& start, const Vec3& direction, double most) {
  for (std::size_t k = 0; k < mesh.triangles().size(); ++k) {
    const auto p = mesh.corners(k);
    const auto side = [&](std::size_t i) {
      return dot(cross(p[i] - start, p[(i + 1) % 3] - start), direction) > 0;
    };
    if (side(0) != side(1) || side(1) != side(2)) continue;
    const Vec3 normal = cross(p[1] - p[0], p[2] - p[0]);
    const double way = dot(normal, p[0] - start) / dot(normal, direction);
    if (way > 0) most = std::min(most, way);
  }
  return most;
}

TEST(TriangleTree, ARayStopsWhereTryingEveryTriangleSays) {
  int hits = 0;
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Mesh mesh = near_or_far_solid(seed);
    const TriangleTree tree(mesh);
    const Box& box = mesh.bounds();
    Random random(seed);
    for (int i = 0; i < 200; ++i) {
      const Vec3 start{random.real(box.min.x, box.max.x), random.real(box.min.y, box.max.y),
                       random.real(box.min.z - 1, box.max.z + 1)};
      const Vec3 way = i % 2 == 0
                           ? Vec3{0, -0.0, i % 4 - 1.0}
                           : Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
      const Vec3 direction = 1 / length(way) * way;
      const double most = random.chance(0.5) ? 1e6 : random.real(0, box.size().z);
      const double found = tree.free_way(start, direction, most);
      ASSERT_NEAR(found, way_by_trying_all(mesh, start, direction, most), 1e-7) << seed;
      hits += found < most ? 1 : 0;
    }
  }
  EXPECT_GT(hits, 200);
}

}  // namespace
}  // namespace slicegraph
