#include "geometry/polygons.hpp"

#include "cgal/triangulate.hpp"
#include "geometry/clipping.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/point_grid.hpp"
#include "geometry/simple_region.hpp"
#include "geometry/trapezoids.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/regions.hpp"

namespace slicegraph {
namespace {

/// Rings that cross themselves and each other; on a coarse lattice they also overlap and touch.
Region scribble(Random& random, bool on_lattice) {
  Region rings(random.between(1, 3));
  for (Ring& ring : rings) {
    for (int count = random.between(3, 9); count > 0; --count) {
      ring.push_back(on_lattice ? Vec2{1.0 * random.between(0, 4), 1.0 * random.between(0, 4)}
                                : Vec2{random.real(0, 4), random.real(0, 4)});
    }
  }
  return rings;
}

TEST(Polygons, AnyScribbleBecomesSimpleRingsAroundTheSamePoints) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Region rings = scribble(random, seed % 2 == 0);
    const Region simple = made_simple(rings);
    ASSERT_EQ(flaw_of(simple), "");
    for (int i = 0; i < 30; ++i) {
      const Vec2 point{random.real(0, 4), random.real(0, 4)};
      if (distance_to(simple, point) < 0.005) continue;
      ASSERT_EQ(winding_of(simple, point), winding_of(rings, point) > 0 ? 1 : 0);
    }

    const Tiling tiling = tile(simple);
    double tiled = 0;
    for (const auto& [a, b, c] : tiling.triangles)
      tiled += area(Ring{tiling.points[a], tiling.points[b], tiling.points[c]});
    ASSERT_NEAR(tiled, area(simple), 1e-9);
  }
}

TEST(Polygons, TheTreeAgreesWithLookingAtEveryEdge) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const Region rings = scribble(random, false);
    const EdgeTree tree(rings);
    for (int i = 0; i < 30; ++i) {
      const Vec2 point{random.real(-1, 5), random.real(-1, 5)};
      ASSERT_NEAR(tree.nearest(point).distance, distance_to(rings, point), 1e-12);
      ASSERT_EQ(tree.winding(point), winding_of(rings, point));
    }
  }
}

/// A random walk on a lattice. It keeps one heading for a while, and starts near x = `away`.
Ring wandering_ring(Random& random, double away) {
  Ring ring{{away + random.between(0, 20) * 0.01, random.between(0, 20) * 0.01}};
  for (Vec2 heading{0.01, 0}; ring.size() < 3 || random.chance(0.99);) {
    if (random.chance(0.1)) heading = {random.between(-2, 2) * 0.01, random.between(-2, 2) * 0.01};
    ring.push_back(ring.back() + heading);
  }
  return ring;
}

TEST(Polygons, TheTreeFindsTheNearestEdgeAndEveryClosePairAmongMany) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const double away = seed % 2 * 9e4;  // There single precision has steps as long as the edges.
    Region rings(random.between(1, 4));
    for (Ring& ring : rings) ring = wandering_ring(random, away);
    const EdgeTree tree(rings);
    const auto edges = tree.edges();
    std::vector<std::pair<std::size_t, std::size_t>> found;
    EXPECT_FALSE(tree.any_close_pair([&](const EdgeTree::Edge& a, const EdgeTree::Edge& b) {
      found.emplace_back(&a - edges.data(), &b - edges.data());
      return false;
    }));
    std::ranges::sort(found);
    decltype(found) expected;
    const auto box = [&](std::size_t i) { return bounds(Ring{edges[i].from, edges[i].to}); };
    for (std::size_t i = 0; i < edges.size(); ++i) {
      for (std::size_t j = i + 1; j < edges.size(); ++j) {
        if (edges[i].next != j && edges[j].next != i && box(i).meets(box(j)))
          expected.emplace_back(i, j);
      }
    }
    ASSERT_EQ(found, expected);
    for (int i = 0; i < 30; ++i) {
      const Vec2 point{away + random.real(-0.5, 0.5), random.real(-0.5, 0.5)};
      ASSERT_NEAR(tree.nearest(point).distance, distance_to(rings, point), 1e-10);
    }
  }
}

TEST(Polygons, ThinningStaysWithinItsToleranceAndKeepsSpikes) {
  Ring circle;
  for (int i = 0; i < 3000; ++i) circle.push_back(Motion::turn(i * 6.283185307 / 3000)({10, 0}));
  const Region fewer = thinned({circle}, 0.01);
  EXPECT_LT(fewer[0].size(), 90);
  for (const Vec2& point : circle) ASSERT_LE(distance_to(fewer, point), 0.01);
  EXPECT_THAT(thinned_path({{0, 0}, {1, 0}, {5, 0}, {2, 0}}, 0.01),
              ElementsAre(Vec2{0, 0}, Vec2{5, 0}, Vec2{2, 0}));
}

Region star_with_hole(Random& random, double least_radius) {
  const auto star = [&](double least, double most) {
    Ring ring;
    for (int i = 0, count = random.between(3, 60); i < count; ++i)
      ring.push_back(on_grid(Motion::turn(2 * M_PI * i / count)({random.real(least, most), 0})));
    return Region{ring};
  };
  const Region outline = star(least_radius, 5);
  return subtract(outline, star(1, 1.2));
}

TEST(RoundOffsets, HoldThePointsWithinTheDistance) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Region region = star_with_hole(random, seed % 2 == 0 ? 3 : 4.95);
    const double distance = random.real(-1, 1) * (seed % 3 == 0 ? 6 : 0.3);
    const EdgeTree before(region);
    const auto signed_distance = [&](const Vec2& point) {
      double least = Rect::far;
      for_each_edge(region, [&](const Vec2& a, const Vec2& b) {
        least = std::min(least, length(nearest_on(a, b, point) - point));
      });
      return before.contains(point) ? -least : least;
    };
    const Region grown = offset(region, distance);
    for_each_edge(grown, [&](const Vec2& a, const Vec2& b) {
      for (const Vec2& point : {a, midpoint(a, b)})
        EXPECT_NEAR(signed_distance(point), distance, 0.0025);
    });
    const EdgeTree after(grown);
    for (int i = 0; i < 100; ++i) {
      const Vec2 point{random.real(-8, 8), random.real(-8, 8)};
      if (std::abs(signed_distance(point) - distance) < 0.0025) continue;
      ASSERT_EQ(after.contains(point), signed_distance(point) < distance);
    }
  }
}

TEST(SharpOffsets, LieBetweenTheRoundOnesOfTheDistanceAndOfTheLongestMitre) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Region region = star_with_hole(random, seed % 2 == 0 ? 3 : 4.95);
    const double distance = random.real(-1, 1) * (seed % 3 == 0 ? 6 : 0.3);
    const Region sharp = offset(region, distance, Corners::sharp);
    const Region inner = offset(region, std::min(distance, 3 * distance) - 0.003);
    const Region outer = offset(region, std::max(distance, 3 * distance) + 0.003);
    ASSERT_LT(area(subtract(inner, sharp)) + area(subtract(sharp, outer)), 1e-6);
  }
}

TEST(SharpOffsets, OfARegularPolygonAreOneUntilItIsGone) {
  for (const int count : {3, 4, 7, 100}) {
    // Its sides are 1 from its centre.
    const double half = M_PI / count;
    Ring ring;
    for (int i = 0; i < count; ++i)
      ring.push_back(Motion::turn(2 * half * i)({1 / std::cos(half), 0}));
    for (const double distance : {-3.0, -1.1, -0.9, -0.3, 0.0, 2.0}) {
      EXPECT_NEAR(area(offset({ring}, distance, Corners::sharp)),
                  count * std::tan(half) * std::pow(std::max(0.0, 1 + distance), 2), 5e-3)
          << count << " " << distance;
    }
  }
}

TEST(Trapezoids, CoverARegionExactly) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    Random random(seed);
    // Corners on whole numbers give level edges, and many at one height.
    Region region;
    for (int i = 0; i < 8; ++i) {
      Ring triangle(3);
      for (Vec2& corner : triangle)
        corner = {1.0 * random.between(0, 9), 1.0 * random.between(0, 9)};
      if (area(triangle) < 0) std::ranges::reverse(triangle);
      region = unite(region, {triangle});
    }
    std::vector<Segment> edges;
    for_each_edge(region, [&](const Vec2& from, const Vec2& to) { edges.push_back({from, to}); });
    double covered = 0;
    for (const auto& [sides, corners] : trapezoids_within(edges))
      covered += area(Ring{corners[0][0], corners[1][0], corners[1][1], corners[0][1]});
    ASSERT_NEAR(covered, area(region), 1e-3) << seed;
  }
}

TEST(Welding, KeepsTheFirstOfTheVerticesThatAreNearEachOther) {
  Random random(5);
  MeshData loose;
  for (std::uint32_t i = 0; i < 3000; ++i) {
    const auto coordinate = [&] { return 0.37 * random.between(0, 7) + random.real(0, 0.012); };
    loose.vertices.push_back({coordinate(), coordinate(), coordinate()});
    if (i % 3 == 2) loose.triangles.push_back({i - 2, i - 1, i});
  }
  const MeshData mesh = welded(Mesh(loose), 0.01);
  std::vector<Vec3> kept;
  for (std::size_t i = 0; i < loose.vertices.size(); ++i) {
    const Vec3& point = loose.vertices[i];
    const auto first = std::ranges::find_if(
        kept, [&](const Vec3& other) { return length(other - point) <= 0.01; });
    ASSERT_EQ(mesh.triangles[i / 3][i % 3], first - kept.begin());
    if (first == kept.end()) kept.push_back(point);
  }
  EXPECT_TRUE(mesh.vertices == kept);
}

}  // namespace
}  // namespace slicegraph
