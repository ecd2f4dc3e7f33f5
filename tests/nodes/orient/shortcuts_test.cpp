// The shortcuts of the search must give what the plain ways give.
#include <numbers>
#include <numeric>

#include "geometry/face_table.hpp"
#include "geometry/facets.hpp"
#include "geometry/polygons.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/regions.hpp"
#include "metric/bins.hpp"
#include "metric/normal_densities.hpp"
#include "metric/profile_cost.hpp"
#include "metric/turned/shown_areas.hpp"
#include "metric/turned/turned_maxima.hpp"
#include "metric/volume_error.hpp"
#include "model/place.hpp"
#include "orient/prepare.hpp"
#include "orient/trial.hpp"
#include "sample/mesh_columns.hpp"
#include "shapes/shapes.hpp"
#include "solve/graph/best_path.hpp"
#include "solve/limits/optional_pins.hpp"
#include "solve/optimal/corridor.hpp"
#include "solve/optimal/fewest_layers.hpp"

namespace slicegraph {
namespace {

TEST(Shortcuts, AFaceTableGivesTheSameBoundsProfileAndLevelFaces) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Mesh part = place(seed == 1   ? Mesh(torus(9, 3, 240))
                            : seed == 2 ? Mesh(shapes::pawn())
                                        : random_shells(seed),
                            {{1, 2, 3}, random.real(0.5, 2)});
    const Vec3 up = seed % 4 == 2
                        ? Vec3{0, 0, -1}
                        : Vec3{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
    const FaceTable table = table_for_turning(part);
    const Mesh fast = turned_onto_bed(in_own_axes(part, table), table, up, {});
    const Mesh plain = place(Mesh(part.as_read()), {up, part.scale()});
    EXPECT_NEAR(length(fast.bounds().max - plain.bounds().max) +
                    length(fast.bounds().min - plain.bounds().min),
                0, 1e-9);

    const Limits limits =
        limits_between(5, 15, 0.004).for_top(nearest_level(plain.bounds().max.z, 0.004));
    const auto profiler = maxima_profiler(part, std::make_shared<FaceTable>(table), cusp_density());
    EXPECT_THAT(turned_maxima(*profiler, fast, limits),
                testing::Pointwise(DoubleNear(1e-8),
                                   max_profile(*triangle_surface(plain), limits, cusp_density())));
    std::vector<std::string> warnings;
    EXPECT_TRUE(std::ranges::equal(pin_level_faces(fast, limits, 0.1, warnings, &table).pins,
                                   pin_level_faces(plain, limits, 0.1, warnings).pins, {},
                                   &Pin::level, &Pin::level));
  }
}

TEST(Shortcuts, TheCorridorGivesThePlanOfTheFullSearch) {
  int solved = 0;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    Random random(seed);
    std::vector<double> densities(random.between(5, 200));
    for (double& density : densities) density = random.chance(0.3) ? 0 : random.between(1, 4);
    Limits limits = limits_between(random.between(1, 4), random.between(4, 9));
    limits.first_layer = random.between(0, 3);
    limits.top_rule = random.chance(0.5) ? TopRule::exact : TopRule::cover;
    while (random.chance(0.4))
      limits.add_pin({random.between(3, static_cast<int>(densities.size()))});
    const CostPtr summed = profile_cost({"test", "mm"}, 1, densities, LayerError::integral);
    const CostPtr opaque = cost_from([&](int start, int end) { return summed->at(start, end); },
                                     summed->top(), 1, CostInfo::Kind::extent);
    ASSERT_TRUE(has_corridor({summed, limits}) && !has_corridor({opaque, limits}));
    const double tolerance = random.between(6, 20);
    const auto levels_by = [&](const CostPtr& cost) {
      std::vector<int> levels;
      failure_of([&] { levels = fewest_layers({cost, limits}, tolerance, Excess::refuse).levels; });
      return levels;
    };
    ASSERT_EQ(levels_by(summed), levels_by(opaque)) << seed;
    solved += levels_by(summed).empty() ? 0 : 1;
  }
  EXPECT_GT(solved, 800);
}

TEST(Shortcuts, OverhangsAndContactHaveTheirClosedForms) {
  // A table: a top of 20 x 10 on a leg of 4 x 10 and 6 tall, all at twice the size.
  const Mesh table = Mesh(shapes::together({shapes::box({0, 0, 0}, {4, 10, 8}),
                                            shapes::box({4, 0, 6}, {24, 10, 8})}))
                         .transformed(Transform::scaling(2));
  const auto tried = [](const Mesh& mesh, const Vec3& up, double overhang_angle) {
    Plan plan{.levels = {0, 1}};
    plan.measures.emplace_back();
    const FaceTable faces = table_for_turning(mesh);
    return assess(turned_onto_bed(mesh, faces, up, {}), faces, plan, overhang_angle);
  };
  const Trial upright = tried(table, {0, 0, 1}, 45);
  EXPECT_NEAR(upright.contact_area, 160, 1e-9);
  EXPECT_NEAR(upright.overhang_area, 800, 1e-9);
  EXPECT_NEAR(upright.support_volume, 800 * 12, 1e-6);
  EXPECT_EQ(tried(table, {0, 0, -1}, 45).overhang_area, 0);
  // The cap of a ball below 45 degrees.
  const Trial ball = tried(Mesh(shapes::sphere(10, 200)), {1, 2, 3}, 44.5);
  EXPECT_NEAR(ball.overhang_area + ball.contact_area, 628.32 * (1 - std::sqrt(0.5)), 2);
}

CostPtr estimate_for(const Mesh& mesh, const Limits& limits) {
  return estimated_volume_error(*area_profiler(mesh), mesh, limits);
}

/// The area that a triangle shows from above, of its part below a height.
double area_below(std::array<Vec3, 3> corners, double z) {
  std::ranges::sort(corners, {}, &Vec3::z);
  const auto& [a, b, c] = corners;
  const double whole = std::abs(cross(b - a, c - a).z) / 2;
  if (z <= a.z || z >= c.z) return z <= a.z ? 0 : whole;
  return z < b.z ? whole * (z - a.z) * (z - a.z) / ((b.z - a.z) * (c.z - a.z))
                 : whole * (1 - (c.z - z) * (c.z - z) / ((c.z - b.z) * (c.z - a.z)));
}

TEST(Shortcuts, TheEstimateOfTheVolumeErrorIsTheWayFromTheSurfaceToTheNearestBoundary) {
  const Limits limits = limits_between(10, 30, 0.01);
  // Over a ring of the area 2 pi r t, the middle section is off by a quarter of t on average.
  const CostPtr cone = estimate_for(Mesh(shapes::lathe({{10, 0}, {0, 10}}, 720)), limits);
  EXPECT_NEAR(cone->at(490, 510), 2 * std::numbers::pi * 5 * 0.2 * 0.2 / 4, 1e-4);

  for (const Vec3& up : {Vec3{0, 0, 1}, Vec3{1, 2, 3}, Vec3{1, 0, 0}}) {
    const Mesh pawn = place(Mesh(shapes::pawn()), {up});
    const Plan plan = even_layers(pawn, 0.23);
    double expected = 0;
    for (std::size_t i = 0; i < pawn.triangles().size(); ++i) {
      const auto corners = pawn.corners(i);
      const auto [low, high] = std::ranges::minmax(corners, {}, &Vec3::z);
      for (int level = plan.limits.level(low.z) - 1; level <= plan.limits.level(high.z) + 1;
           ++level) {
        expected +=
            0.01 * std::abs(std::remainder(level, 23)) *
            (area_below(corners, 0.01 * (level + 0.5)) - area_below(corners, 0.01 * (level - 0.5)));
      }
    }
    // Each of some 4000 levels rounds its area by up to 2^-31 of the whole, which makes 2e-6.
    // Corners are rounded to 1/128 of a step, and on the pawn they lie in rings that round alike.
    EXPECT_NEAR(measure(plan.levels, *estimate_for(pawn, plan.limits)).total, expected,
                1e-5 * expected);
  }
}

TEST(Shortcuts, TheEstimateOfTheVolumeErrorExceedsThatOfRaysOnlyIfTheyCrossTwiceInALayer) {
  // A shelf of 100 mm² on a post. Layers end at 0.92, 1.15 and 1.38 mm.
  const auto errors = [](double underside, double top) {
    const Mesh shelf(shapes::together(
        {shapes::box({0, 0, 0}, {2, 10, 2.3}), shapes::box({2, 0, underside}, {12, 10, top})}));
    const Plan plan = even_layers(shelf, 0.23);
    return std::array{
        measure(plan.levels, *estimate_for(shelf, plan.limits)).total,
        measure(plan.levels, *volume_error(*mesh_columns(shelf, 0.05), plan.limits)).total};
  };
  EXPECT_THAT(errors(0.97, 1.3), Each(DoubleNear(100 * (0.05 + 0.08), 1e-6)));
  // The estimate fills the layer, although leaving so thin a shelf out is nearer.
  EXPECT_THAT(errors(1, 1.06),
              ElementsAre(DoubleNear(100 * (0.08 + 0.09), 1e-6), DoubleNear(100 * 0.06, 1e-6)));
}

TEST(Shortcuts, TheCorridorCountsTheLayersThatTheFullSearchDoes) {
  for (unsigned seed = 0; seed < 300; ++seed) {
    Random random(seed);
    std::vector<double> densities(random.between(20, 200));
    for (double& density : densities) density = random.between(0, 4);
    Limits limits = limits_between(random.between(1, 4), random.between(4, 9));
    limits.first_layer = random.between(0, 3);
    limits.top_rule = random.chance(0.5) ? TopRule::exact : TopRule::cover;
    const SliceGraph graph = SliceGraph(profile_cost({"cusp", "mm"}, 1, densities), limits)
                                 .within(random.between(5, 20));
    const PathSearch search = best_path(graph, price_per_layer(1));
    ASSERT_EQ(count_by_corridor(graph).value_or(-1), search.path ? search.score.major : -1) << seed;
  }
}

/// The area on one side up to each level, with each triangle spread by itself.
std::vector<double> areas_up_to(const Mesh& part, bool looks_up, double raise) {
  const Bins bins{0.01, nearest_level(part.bounds().max.z, 0.01) + 2};
  BinSums sums;
  for (std::size_t triangle = 0; triangle < part.triangles().size(); ++triangle) {
    Facet facet = facet_of(part, triangle);
    for (Vec3& corner : facet.corners) corner.z += raise;
    if ((facet.normal.z > 0) == looks_up)
      sums.spread(bins, facet, facet.area * std::abs(facet.normal.z));
  }
  std::vector<double> areas(bins.count);
  sums.add_into(areas);
  std::partial_sum(areas.begin(), areas.end(), areas.begin());
  return areas;
}

TEST(ShownAreas, EqualThoseOfEachTriangleSpreadByItself) {
  Random random(1);
  for (int trial = 0; trial < 12; ++trial) {
    // The first stands upright, with level faces and level edges. The second is barely tilted.
    const double tilt = trial < 2 ? 1e-6 * trial : 1;
    const Vec3 up{tilt * random.real(-1, 1), tilt * random.real(-1, 1), 1};
    const Mesh part =
        place(Mesh(trial % 3 == 2 ? shapes::box({500, 0, 0}, {530, 20, 10}) : shapes::pawn()),
              {.up = up});
    auto areas = shown_areas(*area_profiler(part), part, limits_between(10, 30, 0.01));
    // Here a step has 128 ticks or more. A corner goes to the nearest, or two above that.
    constexpr double tick = 0.01 / 128;
    for (std::size_t side = 0; side < areas.size(); ++side) {
      const auto most = areas_up_to(part, side == 1, 0.005 - tick);
      const auto least = areas_up_to(part, side == 1, 0.005 + 3 * tick);
      const double slack = 2e-6 * most.back();
      std::partial_sum(areas[side].begin(), areas[side].end(), areas[side].begin());
      for (std::size_t level = 0; level < areas[side].size(); ++level) {
        ASSERT_LE(areas[side][level], most[level] + slack) << trial << " " << level;
        ASSERT_GE(areas[side][level], least[level] - slack) << trial << " " << level;
      }
    }
  }
}

}  // namespace
}  // namespace slicegraph
