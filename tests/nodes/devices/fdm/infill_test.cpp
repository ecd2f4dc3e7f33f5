#include "fdm/infill.hpp"

#include "fdm/hatch.hpp"
#include "geometry/polygons.hpp"
#include "helpers/assertions.hpp"
#include "helpers/regions.hpp"
#include "helpers/toolpaths.hpp"

namespace slicegraph {
namespace {

/// A point near the origin, on one of the parallel lines of which one passes through it.
Vec2 point_on_a_row(Random& random, double degrees, double spacing) {
  const Vec2 along = direction_at(degrees);
  const double across = spacing * std::round(random.real(-9, 9) / spacing);
  return random.real(-9, 9) * along + across * left_of(along);
}

std::ptrdiff_t lines_through(const std::vector<LaidLine>& lines, const Vec2& point) {
  return std::ranges::count_if(
      lines, [&](const LaidLine& line) { return line.passes_through(point, 1e-9); });
}

Plan random_plan(Random& random, int layers) {
  Plan plan{limits_between(5, 25, 0.01), {0}};
  while (plan.layer_count() < layers)
    plan.levels.push_back(plan.levels.back() + random.between(5, 25));
  return plan;
}

TEST(Infill, HatchingCoversEachRowOnceInsideAndNeverOutside) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Region island = random_island(random);
    const Hatching hatching{random.real(0, 180), random.real(0.3, 3), 0.4};
    const auto lines = laid_lines(hatch(island, hatching, Role::sparse_infill, 0.2));
    for (const LaidLine& line : lines) {
      ASSERT_NEAR(cross(line.to - line.from, direction_at(hatching.degrees)), 0, 1e-9);
      ASSERT_NEAR(distance_to(island, line.from) + distance_to(island, line.to), 0, 1e-9);
    }
    for (int sample = 0; sample < 200; ++sample) {
      const Vec2 point = point_on_a_row(random, hatching.degrees, hatching.spacing);
      ASSERT_EQ(lines_through(lines, point), winding_of(island, point));
    }
  }
}

TEST(Infill, ARowThroughCornersOrAlongAnEdgeIsLaidOnce) {
  const Region diamond{{{0, -2}, {2, 0}, {0, 2}, {-2, 0}}};
  EXPECT_NEAR(laid_area(hatch(diamond, {0, 1, 1}, Role::solid_infill, 0.2)), 2 + 4 + 2, 1e-12);
  const Region stairs{{{0, 0}, {4, 0}, {4, 1}, {2, 1}, {2, 3}, {0, 3}}};
  EXPECT_NEAR(laid_area(hatch(stairs, {0, 1, 1}, Role::solid_infill, 0.2)), 4 + 2 + 2, 1e-12);
}

TEST(Infill, SolidLinesLayTheAreaOfTheirIsland) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Region island = random_island(random);
    const Region none;
    const bool is_top = random.chance(0.5);
    std::vector<Toolpath> paths;
    const Region sparse = add_solid_infill(
        island, {&island, is_top ? none : island, none, none, random.between(0, 1)}, 0.2,
        {.infill = 1}, paths);
    EXPECT_THAT(sparse, IsEmpty());
    // Beside a top, strips of up to a twentieth of a line are left out.
    EXPECT_NEAR(laid_area(paths), area(island), is_top ? 0.45 / 20 * perimeter(island) / 2 : 1e-9);
    for (const LaidLine& line : laid_lines(paths))
      EXPECT_TRUE(is_top || line.role == Role::solid_infill);
    EXPECT_EQ(std::ranges::count(paths, Role::top_infill, &Toolpath::role) > 0, is_top);
  }
}

TEST(Infill, ABridgeTakesTheShortWayBetweenItsSupports) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Vec2 span = direction_at(5 * random.between(0, 35));
    const auto strip = [&](double from, double to) {
      const Vec2 side = 3 * left_of(span);
      return Ring{on_grid(from * span - side), on_grid(to * span - side), on_grid(to * span + side),
                  on_grid(from * span + side)};
    };
    // The gap is longer than it is wide, so the shortest lines of all would hang in the air.
    const Region deck{strip(-12, 12)};
    const Region piers{strip(-12, -8), strip(8, 12)};
    std::vector<Toolpath> paths;
    std::ignore = add_solid_infill(deck, {&piers, deck, piers, {}}, 0.2, {}, paths);
    int strands = 0;
    for (const LaidLine& line : laid_lines(paths)) {
      if (line.role != Role::bridge) continue;
      ++strands;
      EXPECT_NEAR(std::abs(dot(line.from, span)), 8 + 2 * 0.45, 10 * grid_step)
          << "it rests on two walls";
      EXPECT_NEAR(dot(line.from + line.to, span), 0, 10 * grid_step);
      EXPECT_NEAR(cross(line.to - line.from, span), 0, 1e-9);
    }
    EXPECT_EQ(strands, 13) << "6 mm hold so many lines of 0.45 mm";
  }
}

TEST(Infill, LayersAreCombinedAsFarAsTheyMayBe) {
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Plan plan = random_plan(random, 20);
    const int thickest = random.between(10, 50);
    const std::vector<int> groups = infill_groups(plan, {}, {.thickest_infill = 0.01 * thickest});
    // The first layer stays alone.
    std::vector<int> expected{0, 1};
    for (int layer = 2, laid = plan.thickness(1); layer < plan.layer_count(); ++layer) {
      const bool fits = laid + plan.thickness(layer) <= thickest;
      laid = (fits ? laid : 0) + plan.thickness(layer);
      expected.push_back(expected.back() + (fits ? 0 : 1));
    }
    EXPECT_EQ(groups, expected);
  }
}

/// The lines of the layer `own` that reach down into `layer`.
std::vector<LaidLine> reaching_down(const std::vector<Toolpath>& paths, const Plan& plan, int own,
                                    int layer) {
  std::vector<LaidLine> lines = laid_lines(paths);
  std::erase_if(lines, [&](const LaidLine& line) {
    return own < layer || plan.z(own + 1) - line.thickness > plan.z(layer) + 1e-9;
  });
  return lines;
}

TEST(Infill, CombinedSparseLinesFillEveryLayerOnce) {
  int combined = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Plan plan = random_plan(random, 8);
    const PathSettings settings{.infill = random.real(0.1, 0.6), .thickest_infill = 0.4};
    std::vector<Region> sparse(plan.layer_count());
    for (Region& region : sparse) region = random_island(random);
    const std::vector<int> groups = infill_groups(plan, {}, settings);
    std::vector<std::vector<Toolpath>> paths(sparse.size());
    add_sparse_infill(sparse, plan, groups, settings, paths);

    for (int layer = 0; layer < plan.layer_count(); ++layer) {
      std::vector<LaidLine> lines;
      Region edges;
      for (int other = 0; other < plan.layer_count(); ++other) {
        if (groups[other] == groups[layer])
          edges.insert(edges.end(), sparse[other].begin(), sparse[other].end());
        const std::vector<LaidLine> more = reaching_down(paths[other], plan, other, layer);
        lines.insert(lines.end(), more.begin(), more.end());
        combined += static_cast<int>(other > layer) * static_cast<int>(more.size());
      }
      for (int sample = 0; sample < 100; ++sample) {
        const Vec2 point = point_on_a_row(random, groups[layer] % 2 == 0 ? 45 : 135,
                                          settings.line_width / settings.infill);
        // Lines of less than two widths are left out, and those lie within one width of an edge.
        const double clear = distance_to(edges, point);
        const int count = lines_through(lines, point);
        const int wanted = winding_of(sparse[layer], point);
        ASSERT_TRUE(count == wanted || clear <= (count < wanted ? settings.line_width : grid_step))
            << layer;
      }
    }
  }
  EXPECT_GT(combined, 100);
}

}  // namespace
}  // namespace slicegraph
