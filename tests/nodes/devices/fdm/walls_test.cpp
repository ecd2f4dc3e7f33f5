#include "fdm/walls.hpp"

#include "geometry/polygons.hpp"
#include "helpers/assertions.hpp"
#include "helpers/regions.hpp"
#include "helpers/toolpaths.hpp"

namespace slicegraph {
namespace {

/// In mm. Each loop's outline is simplified by up to 0.005 and 0.002, and rounded to the grid.
constexpr double error_per_loop = 0.0075;
/// In mm. Infill reaches this far into the innermost loop.
constexpr double infill_overlap = 0.02;

/// In mm. A corner may reach so much too far before it is cut off.
constexpr double corner_error = 0.02;

PathSettings random_settings(Random& random) {
  return {.line_width = random.real(0.35, 0.7), .perimeters = random.between(1, 4)};
}

TEST(Walls, LoopsOfARegularPolygonLieOneWidthApart) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const PathSettings settings = random_settings(random);
    const int corners = random.between(4, 12);
    const Region outline{random_star(random, {}, 9, 9, corners)};
    const Walls walls = walls_of(outline, 0.2, settings);

    const double half_angle = std::numbers::pi / corners;
    const auto area_within = [&](double inset) {
      return corners * std::tan(half_angle) * std::pow(9 * std::cos(half_angle) - inset, 2);
    };
    ASSERT_EQ(walls.perimeters.size(), settings.perimeters);
    EXPECT_THAT(walls.thin, IsEmpty());
    for (int depth = 0; depth < settings.perimeters; ++depth) {
      const std::vector<LaidLine> lines = laid_lines(walls.perimeters[depth]);
      ASSERT_EQ(lines.size(), corners);
      EXPECT_EQ(lines.front().from, lines.back().to);
      // Nothing is simplified here, so only the grid counts, for each of three offsets.
      for (const LaidLine& line : lines) {
        EXPECT_NEAR(distance_to(outline, line.to), (depth + 0.5) * settings.line_width,
                    3 * (depth + 1) * grid_step);
        EXPECT_EQ(line.width, settings.line_width);
        EXPECT_EQ(line.role, depth == 0 ? Role::outer_perimeter : Role::perimeter);
      }
    }
    EXPECT_NEAR(area(walls.inside),
                area_within(settings.perimeters * settings.line_width - infill_overlap),
                3 * (settings.perimeters + 1) * grid_step * perimeter(outline));
  }
}

TEST(Walls, ATubeOfAnyThicknessGetsItsOwnArea) {
  for (unsigned seed = 0; seed < 200; ++seed) {
    Random random(seed);
    const PathSettings settings = random_settings(random);
    const double thickness = random.real(0.3, 4);
    SCOPED_TRACE(testing::Message() << "seed " << seed << ", thickness " << thickness);
    Random same = random;
    const Region tube{random_star(random, {}, 10, 10, 48),
                      as_hole(random_star(same, {}, 10 - thickness, 10 - thickness, 48))};
    const Walls walls = walls_of(tube, 0.2, settings);

    double laid = laid_area(walls.thin) + area(walls.inside);
    for (const auto& loops : walls.perimeters) laid += laid_area(loops);
    const double excess = (laid - area(tube)) / (perimeter(tube) / 2);
    const double error = 2 * settings.perimeters * error_per_loop;
    EXPECT_LE(excess, (walls.inside.empty() ? 0 : 2 * infill_overlap) + error);
    // A gap below a fifth of a line stays empty.
    const double gap =
        std::fmod(thickness * std::cos(std::numbers::pi / 48), 2 * settings.line_width);
    // Where rounding decides whether two squeezed lines fit, the strip falls into short pieces.
    if (std::abs(gap - 1.6 * settings.line_width) < 10 * grid_step) continue;
    const bool may_have_gap = gap < settings.line_width / 5 + error;
    EXPECT_GE(excess, -(may_have_gap ? settings.line_width / 5 : 0) - error);
  }
}

TEST(Walls, AllStaysInsideAnyOutlineAndClearOfTheLoopsAroundIt) {
  int thin_lines = 0;
  for (unsigned seed = 0; seed < 300; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const PathSettings settings = random_settings(random);
    const Region outline = random_island(random);
    const Walls walls = walls_of(outline, 0.2, settings);

    const auto least_depth = [&](const std::vector<Toolpath>& paths) {
      double least = Rect::far;
      for (const LaidLine& line : laid_lines(paths)) {
        for (const double share : {0.0, 0.25, 0.5, 0.75, 1.0}) {
          const Vec2 point = line.at(share);
          least =
              std::min(least, (2 * winding_of(outline, point) - 1) * distance_to(outline, point));
        }
      }
      return least;
    };
    for (int depth = 0; depth < std::ssize(walls.perimeters); ++depth) {
      EXPECT_GE(least_depth(walls.perimeters[depth]),
                (depth + 0.5) * settings.line_width - (depth + 1) * error_per_loop - corner_error)
          << "at depth " << depth;
    }
    EXPECT_GT(least_depth(walls.thin), 0);
    for (const Ring& ring : walls.inside) {
      EXPECT_GE(least_depth({loop_of(ring, Role::solid_infill, 1, 1)}),
                settings.perimeters * (settings.line_width - error_per_loop) - infill_overlap -
                    corner_error);
    }
    thin_lines += static_cast<int>(walls.thin.size());
  }
  EXPECT_GT(thin_lines, 100) << "these outlines must have narrow places";
}

TEST(Walls, NothingPokesThroughTheBluntEndOfATaper) {
  for (int degrees = 10; degrees < 60; degrees += 5) {
    for (const double end : {0.1, 0.3, 0.5}) {
      SCOPED_TRACE(testing::Message() << degrees << " degrees to an end of " << end);
      const double base = end / 2 + 10 * std::tan(degrees * std::numbers::pi / 180);
      const Walls walls = walls_of({{{0, -end / 2}, {0, end / 2}, {-10, base}, {-10, -base}}}, 0.2,
                                   {.line_width = 0.45, .perimeters = 1});
      for (const LaidLine& line : laid_lines(walls.perimeters.at(0)))
        EXPECT_LE(line.to.x, -0.45 / 2 + corner_error);
      EXPECT_LE(bounds(walls.inside).max.x, -0.45 + infill_overlap + corner_error);
    }
  }
}

TEST(Walls, ADabLiesOnItsIslandAndHasItsArea) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    Random random(seed);
    const Region island{random_star(random, {3, 4}, 0.1, 0.1, random.between(3, 9))};
    const Toolpath dab = dab_on(island, 0.2);
    EXPECT_NEAR(laid_area({dab}), area(island), 1e-12);
    for (const Toolpath::Point& point : dab.points) EXPECT_LT(length(point.at - Vec2{3, 4}), 0.1);
  }
}

}  // namespace
}  // namespace slicegraph
