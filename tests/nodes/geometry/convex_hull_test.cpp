#include "cgal/convex_hull.hpp"

#include <numbers>

#include "geometry/facets.hpp"
#include "geometry/polygons.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "model/open_edges.hpp"

namespace slicegraph {
namespace {

TEST(ConvexHull, OfManyPointsIsThatOfACylinder) {
  // Its flat ends and sides have many points, and those between the rims are within it.
  constexpr int sides = 300;
  Random random(0);
  std::vector<Vec3> points;
  for (int i = 0; i < sides * 50; ++i) {
    const double radius = i < 2 * sides ? 4 : random.real(0, 3.99);
    const Vec2 at = Motion::turn(2 * std::numbers::pi * (i % sides) / sides)({radius, 0});
    points.push_back({at.x, at.y, i < 20 * sides ? 3.0 * (i / sides % 2) : random.real(0, 3)});
  }
  const MeshData hull = convex_hull(points);
  EXPECT_EQ(count_open_edges(hull), 0);
  EXPECT_NEAR(signed_volume(hull), 3 * 8 * sides * std::sin(2 * std::numbers::pi / sides), 1e-9);
  for (Vec3& point : points) point.z = 1;
  EXPECT_TRUE(convex_hull(points).triangles.empty());
}

TEST(ConvexHull, IsClosedAndHasNoPointBeyondAFace) {
  // On a lattice many points share a plane, a line or a place, and this test's products are exact.
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const int size = seed % 3 == 0 ? 1000 : random.between(1, 5);
    const double away = seed % 2 == 0 ? 0 : 1e9;
    std::vector<Vec3> points(random.between(30, 300));
    for (Vec3& point : points) {
      const Vec3 p{1.0 * random.between(0, size), 1.0 * random.between(0, size),
                   1.0 * random.between(0, size)};
      point = {away + p.x + 2 * p.y, p.y + 3 * p.z, p.z + p.x - away};
    }
    const MeshData hull = convex_hull(points);
    ASSERT_EQ(hull.triangles.size(), 2 * hull.vertices.size() - 4);
    ASSERT_EQ(count_open_edges(hull), 0);
    for (const Triangle& face : hull.triangles) {
      const Vec3 outwards = doubled_area(hull.vertices, face);
      ASSERT_GT(length(outwards), 0);
      ASSERT_TRUE(std::ranges::all_of(
          points, [&](const Vec3& p) { return dot(outwards, p - hull.vertices[face[0]]) <= 0; }));
    }
  }
}

TEST(ConvexHull, IsEmptyUnlessOnePointLeavesThePlaneByHoweverLittle) {
  std::vector<Vec3> points;
  for (const Vec3& next : {Vec3{1, 1, 1}, {1, 1, 1}, {2, 2, 2}, {3, 3, 3}, {0, 5, 0}, {7, 1, 7}}) {
    EXPECT_THAT(convex_hull(points).triangles, IsEmpty());
    points.push_back(next);
  }
  EXPECT_THAT(convex_hull(points).triangles, IsEmpty());
  points.push_back({2, 2, std::nextafter(2.0, 3.0)});
  EXPECT_THAT(convex_hull(points).vertices, Contains(points.back()));
}

}  // namespace
}  // namespace slicegraph
