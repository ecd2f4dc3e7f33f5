#include <boost/polygon/polygon.hpp>

#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "geometry/snap_rounding.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/regions.hpp"

namespace slicegraph {
namespace {

Ring square_ring(double from, double to) {
  return {{from, from}, {to, from}, {to, to}, {from, to}};
}

/// Rings that cross themselves and each other. On a coarse lattice they also overlap and touch, and
/// on a fine one everything happens within a few steps of the grid.
Region tangle(Random& random, int across, double pitch) {
  Region rings(random.between(0, 3));
  for (Ring& ring : rings) {
    ring.resize(random.between(3, 9));
    for (Vec2& p : ring)
      p = pitch *
          Vec2{1.0 * random.between(-across, across), 1.0 * random.between(-across, across)};
  }
  return rings;
}

constexpr std::array<std::pair<int, double>, 6> lattices{
    {{2, 1}, {6, 1}, {50'000, grid_step}, {3, grid_step}, {15, grid_step}, {9, 1e4}}};

Vec2 in_steps(const Vec2& p) {
  return {static_cast<double>(to_grid(p.x)), static_cast<double>(to_grid(p.y))};
}

bool has_crossing(const Region& region) {
  bool found = false;
  const auto parts = [](const Vec2& a, const Vec2& b, const Vec2& c, const Vec2& d) {
    const auto side = [&](const Vec2& p) {
      return static_cast<double>(exact_turn(in_steps(a), in_steps(b), in_steps(p)));
    };
    return side(c) * side(d) < 0;
  };
  for_each_edge(region, [&](const Vec2& a, const Vec2& b) {
    for_each_edge(region, [&](const Vec2& c, const Vec2& d) {
      found = found || (parts(a, b, c, d) && parts(c, d, a, b)) || (a == d && b == c);
    });
  });
  return found;
}

TEST(Booleans, HoldThePointsThatTheWindingsSayAndHaveNoCrossingOrCrack) {
  for (unsigned seed = 0; seed < 3000; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto [across, pitch] = lattices.at(seed % lattices.size());
    const Region a = tangle(random, across, pitch);
    const Region b = tangle(random, across, pitch);
    const std::array results{unite(a, b), intersect(a, b), subtract(a, b)};
    for (const Region& result : results) ASSERT_FALSE(has_crossing(result));
    for (int i = 0; i < 40; ++i) {
      const Vec2 point = across * pitch * Vec2{random.real(-1, 1), random.real(-1, 1)};
      const bool in_a = winding_of(a, point) > 0;
      const bool in_b = winding_of(b, point) > 0;
      const std::array expected{in_a || in_b, in_a && in_b, in_a && !in_b};
      // Snapping moves an edge by half a pixel's diagonal at most.
      const bool is_clear =
          std::min(distance_to(a, point), distance_to(b, point)) > 0.71 * grid_step;
      for (std::size_t k = 0; k < results.size(); ++k) {
        const int winding = winding_of(results.at(k), point);
        ASSERT_TRUE(is_clear ? winding == int{expected.at(k)} : winding == 0 || winding == 1);
      }
    }
  }
}

TEST(Booleans, HaveTheAreasOfBoostPolygon) {
  namespace bp = boost::polygon;
  const auto set_of = [](const Region& region) {
    bp::polygon_set_data<int> set;
    for (const Ring& ring : region) {
      std::vector<bp::point_data<int>> points;
      for (const Vec2& p : ring) points.emplace_back(to_grid(p.x), to_grid(p.y));
      points.erase(std::unique(points.begin(), points.end()), points.end());
      if (points.size() > 2)
        set.insert_vertex_sequence(points.begin(), points.end(), bp::COUNTERCLOCKWISE, false);
    }
    return set;
  };
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random(seed);
    const auto [across, pitch] = lattices.at(seed % 3);
    const Region a = tangle(random, across, pitch);
    const Region b = tangle(random, across, pitch);
    using bp::operators::operator-;
    const double theirs =
        static_cast<double>(bp::area(set_of(a) - set_of(b))) * grid_step * grid_step;
    ASSERT_NEAR(area(subtract(a, b)), theirs, grid_step * (perimeter(a) + perimeter(b))) << seed;
  }
}

TEST(Booleans, JoinSquaresAlongASharedEdgeButNotAtACorner) {
  const Ring beside{{1, 0}, {2, 0}, {2, 1}, {1, 1}};
  EXPECT_THAT(unite({square_ring(0, 1), beside}), ElementsAre(testing::SizeIs(4)));
  EXPECT_EQ(islands({square_ring(0, 1), square_ring(1, 2)}).size(), 2);
  EXPECT_THAT(subtract({beside}, {beside}), IsEmpty());
}

TEST(Islands, EachHaveTheirOwnHoles) {
  for (unsigned seed = 0; seed < 600; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto [across, pitch] = lattices.at(seed % 3);
    Region rings = subtract({square_ring(-9, 9)}, {square_ring(-7, 7)});
    append(rings, subtract(tangle(random, across, pitch), tangle(random, across, pitch / 2)));
    const std::vector<Region> parts = islands(rings);
    for (int i = 0; i < 40; ++i) {
      const Vec2 point{random.real(-9, 9), random.real(-9, 9)};
      if (distance_to(rings, point) < grid_step) continue;
      int holding = 0;
      for (const Region& part : parts) holding += std::abs(winding_of(part, point));
      ASSERT_EQ(holding, winding_of(rings, point));
    }
  }
}

TEST(PathsWithin, StopAtAFramesEdges) {
  const Region frame = subtract({square_ring(0, 10)}, {square_ring(3, 7)});
  const std::vector<Path> pieces = paths_within({{{-1, 5}, {1, 5}, {11, 5}}}, frame);
  EXPECT_THAT(pieces, ElementsAre(Path{{0, 5}, {1, 5}, {3, 5}}, Path{{7, 5}, {10, 5}}));
}

TEST(Clipping, WhatLeavesTheGridIsRefused) {
  EXPECT_REFUSED(offset({{{0, 0}, {1, 0}, {0, 1}}}, 4e5, Corners::sharp), "from the origin");
}

}  // namespace
}  // namespace slicegraph
