#include "fdm/route.hpp"

#include <set>

#include "fdm/hatch.hpp"
#include "helpers/assertions.hpp"
#include "helpers/regions.hpp"
#include "helpers/toolpaths.hpp"

namespace slicegraph {
namespace {

/// Islands in a row, with walls and all kinds of infill.
struct RandomLayer {
  static constexpr double pitch = 20;

  std::vector<Region> islands;
  Region outline;
  std::vector<Toolpath> skirt{
      loop_of({{-12, -12}, {80, -12}, {80, 12}, {-12, 12}}, Role::skirt, 0.45, 0.2)};
  Walls walls;
  std::vector<Toolpath> infill;

  explicit RandomLayer(unsigned seed) {
    Random random(seed);
    for (int count = random.between(1, 4); count-- > 0;) {
      const Region& island = islands.emplace_back(random_island(random, {pitch * count, 0}));
      outline.insert(outline.end(), island.begin(), island.end());
      Walls own = walls_of(island, 0.2, {.perimeters = random.between(1, 3)});
      for (const Role role : {Role::top_infill, Role::sparse_infill, Role::bridge}) {
        for (Toolpath& path : hatch(own.inside, {random.real(0, 180), 1.5, 0.4}, role, 0.2)) {
          for (Toolpath::Point& point : path.points) point.width *= random.real(0.5, 1);
          infill.push_back(std::move(path));
        }
      }
      walls.add(std::move(own));
    }
  }

  [[nodiscard]] std::vector<Toolpath> routed(const Region* below = nullptr) const {
    return route(islands, skirt, walls, infill, 0.2, below);
  }
  [[nodiscard]] std::vector<Toolpath> given() const {
    std::vector<Toolpath> all = skirt;
    for (const auto* paths : {&walls.thin, &infill})
      all.insert(all.end(), paths->begin(), paths->end());
    for (const auto& loops : walls.perimeters) all.insert(all.end(), loops.begin(), loops.end());
    return all;
  }
};

/// Their lines, whatever the order and the direction.
std::multiset<std::tuple<double, double, double, double, double, Role>> lines_of(
    const std::vector<Toolpath>& paths) {
  std::multiset<std::tuple<double, double, double, double, double, Role>> all;
  for (auto [from, to, width, thickness, role] : laid_lines(paths)) {
    if (std::tie(to.x, to.y) < std::tie(from.x, from.y)) std::swap(from, to);
    all.emplace(from.x, from.y, to.x, to.y, width, role);
  }
  return all;
}

/// A path's island, and its place in the order within that: the loops from the inside out, thin
/// lines, bridges, infill, and the top.
std::pair<long, int> stage_of(const Toolpath& path, const Walls& walls) {
  const long island = std::lround(path.points[0].at.x / RandomLayer::pitch);
  for (int depth = 0; depth < std::ssize(walls.perimeters); ++depth) {
    if (lines_of(walls.perimeters[depth]).contains(*lines_of({path}).begin()))
      return {island, -depth};
  }
  const std::array order{Role::bridge, Role::sparse_infill, Role::top_infill};
  const auto* const found = std::ranges::find(order, path.role);
  return {island, found == order.end() ? 1 : 2 + static_cast<int>(found - order.begin())};
}

TEST(Route, LaysEveryLineOnceWithItsWidth) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    const RandomLayer layer(seed);
    const std::vector<Toolpath> paths = layer.routed();
    ASSERT_EQ(lines_of(paths), lines_of(layer.given())) << seed;
    for (const Toolpath& path : paths) ASSERT_EQ(path.points[0].width, 0) << seed;
  }
}

TEST(Route, FinishesEachIslandInOrderAndTakesTheNearestPathNext) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const RandomLayer layer(seed);
    const std::vector<Toolpath> paths = layer.routed();
    ASSERT_EQ(paths[0].role, Role::skirt);
    std::vector<std::pair<long, int>> stages(paths.size());
    for (std::size_t i = 1; i < paths.size(); ++i) stages[i] = stage_of(paths[i], layer.walls);

    for (std::size_t i = 1; i < paths.size(); ++i) {
      const auto way_to = [&](const Toolpath::Point& point) {
        return length(point.at - paths[i - 1].points.back().at);
      };
      for (std::size_t later = i; later < paths.size(); ++later) {
        if (stages[later].first != stages[i].first) continue;
        ASSERT_TRUE(later == i || stages[later - 1].first == stages[i].first) << "it comes back";
        ASSERT_GE(stages[later].second, stages[i].second);
        if (stages[later] != stages[i]) continue;
        ASSERT_LE(way_to(paths[i].points.front()), std::min(way_to(paths[later].points.front()),
                                                            way_to(paths[later].points.back())));
      }
    }
  }
}

TEST(Route, MarksEveryTravelOverAirAndNoOther) {
  std::array<int, 2> counts{};
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const RandomLayer layer(seed);
    const std::vector<Toolpath> paths = layer.routed();
    for (std::size_t i = 1; i < paths.size(); ++i) {
      const LaidLine travel{paths[i - 1].points.back().at, paths[i].points[0].at};
      // No edge is nearer than the distance to the outline, so steps of that length miss none.
      constexpr double touch = 1e-6;
      double clear = distance_to(layer.outline, travel.from);
      for (double share = 0; share < 1 && clear > touch;) {
        share = std::min(1.0, share + clear / length(travel.to - travel.from));
        clear = distance_to(layer.outline, travel.at(share));
      }
      ASSERT_EQ(paths[i].is_reached_over_air, clear <= touch) << i;
      ++counts.at(clear <= touch ? 1 : 0);
    }
  }
  EXPECT_THAT(counts, Each(testing::Gt(100)));
}

TEST(Route, OverhangsDivideLoopsAndKeepTheirLength) {
  const auto total_length = [](const std::vector<Toolpath>& paths) {
    double sum = 0;
    for (const LaidLine& line : laid_lines(paths)) sum += length(line.to - line.from);
    return sum;
  };
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const RandomLayer layer(seed);
    const Region lower_half{{{-20, -20}, {90, -20}, {90, 0}, {-20, 0}}};
    const std::vector<Toolpath> paths = layer.routed(&lower_half);
    EXPECT_NEAR(total_length(paths), total_length(layer.given()), 1e-9);
    EXPECT_GT(std::ranges::count(paths, Role::overhang, &Toolpath::role), 0);
    EXPECT_EQ(lines_of(layer.routed(&layer.outline)).size(), lines_of(layer.given()).size())
        << "nothing overhangs a layer of the same shape";
  }
}

TEST(Route, ASeamHidesInAnInnerCornerOrElseLiesAtTheRear) {
  const auto seam_of = [](Ring ring, int first) {
    std::rotate(ring.begin(), ring.begin() + first, ring.end());
    const Walls walls{.perimeters = {{loop_of(ring, Role::outer_perimeter, 0.45, 0.2)}}};
    return route({{ring}}, {}, walls, {}, 0.2, nullptr).at(0).points[0].at;
  };
  for (int first = 0; first < 4; ++first) {
    EXPECT_EQ(seam_of({{0, 0}, {6, 0}, {6, 6}, {0, 6}}, first), (Vec2{6, 6}));
    EXPECT_EQ(seam_of({{0, 0}, {6, 0}, {6, 4}, {4, 4}, {4, 6}, {0, 6}}, first), (Vec2{4, 4}));
  }
}

TEST(Route, AnIslandWithNoRoomForALineGetsADab) {
  const Region speck{{{5, 5}, {5.2, 5}, {5.2, 5.2}, {5, 5.2}}};
  EXPECT_NEAR(laid_area(route({speck}, {}, {}, {}, 0.2, nullptr)), 0.2 * 0.2, 1e-12);
}

}  // namespace
}  // namespace slicegraph
