#include <numbers>
#include <numeric>

#include "contour/contour_errors.hpp"
#include "contour/distance_error.hpp"
#include "contour/majority.hpp"
#include "contour/thickest_layer.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "geometry/raster.hpp"
#include "geometry/turn.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/regions.hpp"
#include "metric/volume_error.hpp"
#include "metric/weighted_volume_error.hpp"
#include "sample/mesh_columns.hpp"
#include "shapes/shapes.hpp"
#include "weight/formula_weights.hpp"

namespace slicegraph {
namespace {

/// A part in even layers.
struct Sliced {
  Mesh mesh;
  Plan plan;
  LayeredMesh layered;

  Sliced(Mesh part, double thickness)
      : mesh(std::move(part)), plan(even_layers(mesh, thickness)), layered(mesh, plan, 0.5) {}
  Sliced(MeshData part, double thickness) : Sliced(Mesh(std::move(part)), thickness) {}

  [[nodiscard]] std::shared_ptr<const Columns> columns() const {
    return mesh_columns(mesh, plan.limits.pixel);
  }
  [[nodiscard]] std::vector<Region> majority(const WeightsPtr& weights = nullptr) const {
    return contours_of(*majority_masks(columns(), plan, weights), layered);
  }
  [[nodiscard]] std::vector<std::vector<Region>> by_every_rule() const {
    std::vector<std::vector<Region>> all{majority()};
    for (const ContourRuleFunction& rule :
         {section_at(0), section_at(0.5), section_at(1), best_section(ContourError::distance),
          best_section(ContourError::volume), medial_contour(false), medial_contour(true)}) {
      all.push_back(contours_by(rule, layered));
    }
    return all;
  }
  [[nodiscard]] double error(int layer, const Region& contour) const {
    return DistanceError(shadow_of(layered, layer)).of(contour);
  }
  [[nodiscard]] Region medial(int layer, bool refine = true) const {
    return medial_contour(refine)(layered, layer);
  }

  /// The distance error by points spread over the triangles, leaving out those within other shells.
  [[nodiscard]] double sampled_error(int layer, const Region& contour) const {
    constexpr int across = 40;
    double worst = 0;
    layered.for_each_triangle(layer, [&](const LayeredMesh::Corners& c) {
      const Vec3 out = 1e-3 / length(normal_of(c)) * normal_of(c);
      for (int i = 0; i < across; ++i) {
        for (int j = 0; i + j < across; ++j) {
          const Vec3 p =
              c[0] + (i + 0.3) / across * (c[1] - c[0]) + (j + 0.3) / across * (c[2] - c[0]);
          if (p.z < plan.z(layer) + 0.006 || p.z > plan.z(layer + 1) - 0.006) continue;
          const double distance = distance_to(contour, {p.x, p.y});
          if (distance > worst && winding_of(mesh, p + out) == 0) worst = distance;
        }
      }
    });
    return worst;
  }
};

MeshData squashed(MeshData mesh, const Vec3& by) {
  return shapes::moved(std::move(mesh), {{{{by.x, 0, 0}, {0, by.y, 0}, {0, 0, by.z}}}});
}

TEST(Sections, FacesInThePlaneCountOnTheLayersOwnSide) {
  const Sliced steps(shapes::together({shapes::box({0, 0, 0}, {10, 10, 1}),
                                       shapes::box({0, 0, 1}, {4, 10, 2.003})}),
                     1);
  for (const double share : {0.0, 0.5, 1.0}) {
    EXPECT_DOUBLE_EQ(area(steps.layered.section(0, share)), 100);
    EXPECT_DOUBLE_EQ(area(steps.layered.section(1, share)), 40);
  }
  // An edge, and then a vertex, in the plane.
  const Sliced diamond(shapes::lathe({{0, 0}, {2, 1}, {0, 2}}, 4), 1);
  EXPECT_DOUBLE_EQ(area(diamond.layered.section(0, 1)), 8);
  EXPECT_DOUBLE_EQ(area(diamond.layered.section(1, 0)), 8);
  EXPECT_THAT(diamond.layered.section(1, 1), IsEmpty());
}

TEST(Sections, OverlappingShellsUniteAndCavitiesStayHollow) {
  MeshData cavity = shapes::box({2, 2, 2}, {5, 5, 18});
  for (Triangle& t : cavity.triangles) std::swap(t[0], t[1]);
  const Sliced two(shapes::together({shapes::box({0, 0, 0}, {20, 20, 20}),
                                     shapes::box({10, 0, 0}, {30, 20, 20}), cavity}),
                   1);
  for (const auto& regions : two.by_every_rule()) {
    EXPECT_EQ(regions[0].size(), 1);
    EXPECT_NEAR(area(regions[0]), 600, 1e-6);
    EXPECT_NEAR(area(regions[9]), 591, 1e-6);
  }
}

TEST(Sections, SmallGapsAreClosedAndLargeOnesNameTheirHeight) {
  MeshData tube = shapes::lathe({{5, 0}, {5, 4}}, 96);
  tube.triangles.erase(tube.triangles.begin() + 2);
  const Sliced cracked(tube, 1);
  const auto regions = contours_by(section_at(0.5), cracked.layered);
  EXPECT_NEAR(area(regions[0]), 25 * std::numbers::pi, 0.1);
  EXPECT_THAT(describe_losses(regions, cracked.layered), ElementsAre(HasSubstr("closed gaps")));

  MeshData box = shapes::box({0, 0, 0}, {9, 9, 9});
  box.triangles.resize(10);
  EXPECT_THAT(failure_of([&] { return contours_by(section_at(0.5), Sliced(box, 1).layered); }),
              AllOf(HasSubstr("height 0.5 mm has a gap of 9 mm"), HasSubstr("voxel pipeline")));
}

TEST(ContourRules, APrismGivesItsOwnOutlineUnderEveryRule) {
  const Sliced prism(shapes::lathe({{7, 0}, {7, 2}}, 5), 0.5);
  const Region outline = prism.layered.section(0, 0.5);
  ASSERT_EQ(outline[0].size(), 5);
  for (const auto& regions : prism.by_every_rule()) {
    for (int layer = 0; layer < 4; ++layer) EXPECT_LT(prism.error(layer, regions[layer]), 0.03);
  }
  // Also where its top lies within a layer.
  const Sliced uneven(prism.mesh, 0.7);
  for (int layer = 0; layer < 3; ++layer)
    EXPECT_NEAR(area(uneven.medial(layer)), area(outline), 1e-3);
}

TEST(ContourRules, AConeGivesTheCircleOfMeanRadius) {
  const Sliced cone(shapes::lathe({{10, 0}, {0, 5}}, 360), 0.5);
  for (int layer = 0; layer < 10; ++layer) {
    const Region circle = cone.medial(layer);
    ASSERT_EQ(circle.size(), 1);
    for (const Vec2& point : circle[0]) ASSERT_NEAR(length(point), 9.5 - layer, 0.01) << layer;
    EXPECT_NEAR(cone.error(layer, circle), 0.5, 0.002);
    EXPECT_NEAR(cone.error(layer, cone.layered.section(layer, 0)), 1, 0.002);
  }
}

TEST(ContourRules, TheMedialAxisRunsHalfwayWhereNoSectionDoes) {
  // Two slopes in one layer: the first needs a section at 0.1, the hole one at 0.9.
  MeshData hole = shapes::lathe({{1, 0}, {1, 0.8}, {3, 1}}, 180);
  for (Triangle& t : hole.triangles) std::swap(t[0], t[1]);
  const Sliced part(shapes::together({shapes::lathe({{10, 0}, {8, 0.2}, {8, 1}}, 180), hole}), 1);
  const Region rings = part.medial(0);
  ASSERT_EQ(rings.size(), 2);
  for (const Ring& ring : rings) {
    for (const Vec2& point : ring) ASSERT_NEAR(length(point), area(ring) > 0 ? 9 : 2, 0.01);
  }
  EXPECT_NEAR(part.error(0, best_section(ContourError::distance)(part.layered, 0)), 2, 0.01);
}

TEST(ContourRules, CapsWithoutAnInnerBoundaryKeepTheirShape) {
  // The top 0.05 mm of a ring is 0.97 mm wide, and no section within the layer meets it.
  const Sliced ring(torus(10, 2.425, 192), 0.8);
  const Region cap = ring.medial(6);
  ASSERT_EQ(cap.size(), 2);
  const double half_width = std::sqrt(2.425 * 2.425 - 2.375 * 2.375);
  EXPECT_NEAR(ring.error(6, cap), half_width / 2, 0.02);
  EXPECT_THAT(describe_losses(contours_by(section_at(0.5), ring.layered), ring.layered),
              ElementsAre(HasSubstr("layer 7 (4.8 to 5.6 mm) is empty")));
}

TEST(ContourRules, RefiningReachesIntoALobe) {
  // A low ridge, 2 mm wide, runs 14 mm out of a wall.
  const Sliced part(
      shapes::together({shapes::lathe({{3, 0}, {3, 1}}, 64),
                        shapes::moved(squashed(shapes::lathe({{1, 0}, {0, 1}}, 64), {10, 1, 0.03}),
                                      Transform::translation({7, 0, 0}))}),
      1);
  EXPECT_GT(part.error(0, part.medial(0, false)), 0.95);
  EXPECT_LT(part.error(0, part.medial(0)), 0.6);
  EXPECT_EQ(part.medial(0).size(), 1);
}

TEST(ContourRules, RandomSolidsGiveValidPolygonsUnderEveryRule) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Sliced solid(random_shells(seed), seed % 4 < 2 ? 0.5 : 0.8);
    const auto all = solid.by_every_rule();
    for (int layer = 0; layer < solid.plan.layer_count(); ++layer) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", layer " << layer);
      for (const auto& regions : all) ASSERT_EQ(flaw_of(regions[layer]), "");
      const Region& medial = all.back()[layer];
      ASSERT_LE(solid.error(layer, medial), solid.error(layer, all[2][layer]));
      const Shadow shadow = shadow_of(solid.layered, layer);
      ASSERT_LT(area(subtract(medial, shadow.outer)) + area(subtract(shadow.inner, medial)), 0.05);
    }
  }
}

TEST(ContourRules, SectionsAndDistanceErrorsAgreeWithSamplingTheSolid) {
  for (unsigned seed = 100; seed < 116; ++seed) {
    const Sliced solid(random_shells(seed), 0.7);
    Random random(seed);
    for (int layer = 0; layer < solid.plan.layer_count(); ++layer) {
      SCOPED_TRACE(testing::Message() << "seed " << seed << ", layer " << layer);
      const Region section = solid.layered.section(layer, 0.45);
      if (section.empty()) continue;
      for (int i = 0; i < 20; ++i) {
        const Vec3 p{random.real(-3, 5), random.real(-3, 5), solid.plan.z(layer) + 0.45 * 0.7};
        if (distance_to(section, {p.x, p.y}) < 0.001) continue;
        ASSERT_EQ(winding_of(section, {p.x, p.y}), winding_of(solid.mesh, p) > 0 ? 1 : 0);
      }
      const double exact = solid.error(layer, section);
      const double sampled = solid.sampled_error(layer, section);
      EXPECT_GE(exact, sampled - 0.02);
      // Samples miss corners, and what barely reaches into the layer.
      if (exact < 1) {
        EXPECT_LE(exact, sampled + 0.2);
      }
    }
  }
}

TEST(Majority, MeasuringItGivesTheErrorThatTheSolverPromised) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const Sliced solid(random_shells(seed), 1.3);
    const auto columns = solid.columns();
    const std::vector<Region> best = solid.majority();
    const std::vector<Region> middle = contours_by(section_at(0.5), solid.layered);
    const auto measured = volume_errors({&best, &middle}, *columns, solid.plan, nullptr);
    const Measure promised = measure(solid.plan.levels, *volume_error(*columns, solid.plan.limits));
    const auto masks = majority_masks(columns, solid.plan, nullptr)->read(0, no_progress);
    for (int layer = 0; layer < solid.plan.layer_count(); ++layer) {
      EXPECT_NEAR(measured[0][layer], promised.layers[layer], 1e-4) << layer;
      EXPECT_GE(measured[1][layer], measured[0][layer] - 1e-4);
      double pixels = 0;
      for (const auto& run : masks[layer]) pixels += run.end - run.begin;
      EXPECT_NEAR(pixels * 0.05 * 0.05, area(best[layer]), 0.025 * perimeter(best[layer]) + 1e-9);
    }
  }
}

TEST(Majority, WeightsMoveItTowardsWhereTheyAreHeavy) {
  const Sliced cone(shapes::lathe({{8, 0}, {0, 4}}, 180), 1);
  const WeightsPtr weights = formula_weights("z + 1", {});
  const std::vector<Region> regions = cone.majority(weights);
  // From 1 to 2, half of the weight lies below the height at which (z + 1)² is (4 + 9) / 2.
  for (const Vec2& point : regions[1].at(0))
    ASSERT_NEAR(length(point), 8 - 2 * (std::sqrt(6.5) - 1), 0.03);
  const auto columns = cone.columns();
  const auto measured = volume_errors({&regions}, *columns, cone.plan, weights.get())[0];
  const double promised =
      measure(cone.plan.levels,
              *weighted_volume_error(*columns, cone.plan.limits, *weights, no_progress))
          .total;
  EXPECT_NEAR(std::accumulate(measured.begin(), measured.end(), 0.0), promised, promised / 500);
}

TEST(VolumeError, OfAConesSectionsHasItsClosedForm) {
  const Sliced cone(shapes::lathe({{10, 0}, {5, 2}}, 360), 2);
  const std::vector<Region> middle = contours_by(section_at(0.5), cone.layered);
  const std::vector<Region> bottom = contours_by(section_at(0), cone.layered);
  const auto errors = volume_errors({&middle, &bottom}, *cone.columns(), cone.plan, nullptr);
  const auto frustum = [](double r, double s, double h) {
    return std::numbers::pi * h * (r * r + r * s + s * s) / 3;
  };
  EXPECT_NEAR(errors[0][0], frustum(10, 7.5, 1) - frustum(7.5, 5, 1), 0.2);
  EXPECT_NEAR(errors[1][0], frustum(10, 10, 2) - frustum(10, 5, 2), 0.5);
  // The least lies where half of the layer's height is on either side.
  EXPECT_NEAR(area(best_section(ContourError::volume)(cone.layered, 0)), area(middle[0]), 1e-6);
}

TEST(ThickestLayer, FollowsFromTheSlopeOfACone) {
  // The error is the thickness times the run of 2 for a bottom section, and half that for the axis.
  const Mesh cone(shapes::lathe({{30, 0}, {6, 12}}, 90));
  const Limits limits = limits_between(2, 8, 0.05);
  const auto thickest = [&](const ContourRuleFunction& rule, double tolerance) {
    return thickest_layer(cone, limits, rule, 0, tolerance, Statistic::worst).plan.thickness(0) *
           0.05;
  };
  EXPECT_NEAR(thickest(section_at(0), 0.31), 0.15, 1e-9);
  EXPECT_NEAR(thickest(medial_contour(true), 0.31), 0.3, 1e-9);
  EXPECT_REFUSED(thickest(section_at(0), 0.1), "layers of 0.1 mm reach 0.2");
}

TEST(Majority, MasksWithoutWeightsAreThoseOfEvenWeights) {
  // Weights rule out the table of lone crossings, and so give the plain way.
  for (unsigned seed = 0; seed < 12; ++seed) {
    const Sliced solid(random_shells(seed), seed % 3 == 0 ? 0.25 : 0.8);
    const auto masks = [&](const WeightsPtr& weights) {
      return majority_masks(solid.columns(), solid.plan, weights, 1 + seed % 3)
          ->read(0, no_progress);
    };
    EXPECT_TRUE(masks(nullptr) == masks(formula_weights("1", {}))) << seed;
  }
}

TEST(DistanceErrors, FindTheWorstPointWithinAStripOfAnyShape) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const auto star = [&](double least, double most) {
      Ring ring;
      for (int i = 0, count = random.between(8, 40); i < count; ++i)
        ring.push_back(
            on_grid(Motion::turn(2 * std::numbers::pi * i / count)({random.real(least, most), 0})));
      return Region{ring};
    };
    // The contour hugs both boundaries, so that the worst point lies between them.
    const Shadow shadow{star(3, 5), seed % 3 == 0 ? Region() : star(0.5, 2)};
    Region contour = shadow.outer;
    append(contour, shadow.inner);
    double sampled = 0;
    for (int i = 0; i < 200 * 200; ++i) {
      const std::div_t cell = std::div(i, 200);
      const Vec2 point{cell.rem * 0.05 - 5, cell.quot * 0.05 - 5};
      if (winding_of(shadow.outer, point) > winding_of(shadow.inner, point))
        sampled = std::max(sampled, distance_to(contour, point));
    }
    const double error = DistanceError(shadow).of(contour);
    EXPECT_GE(error, sampled - DistanceError::precision(sampled));
    EXPECT_LE(error, sampled + 0.036);  // Half the diagonal between samples.
  }
}

TEST(Shadows, AreTakenAsKnownOnlyForTheSameMeshAndLayers) {
  const Sliced ball(shapes::sphere(2), 0.5);
  const Shadows none{ball.mesh, ball.plan.heights(), std::vector<Shadow>(ball.plan.layer_count())};
  const auto casts = [&](const Sliced& part) {
    return !shadow_of(LayeredMesh(part.mesh, part.plan, 0.5, &none), 1).outer.empty();
  };
  EXPECT_FALSE(casts(ball));
  EXPECT_TRUE(casts({ball.mesh, 0.4}));
  EXPECT_TRUE(casts({shapes::box({0, 0, 0}, {4, 4, 4}), 0.5}));
}

TEST(Shadows, KeepTheMiddleSectionsUnlessTheMeshHasGapsToTellOf) {
  MeshData ball = shapes::sphere(2, 12);
  for (const bool has_gap : {false, true}) {
    if (has_gap) ball.triangles.resize(ball.triangles.size() - 5);
    const Sliced part(ball, 0.05);
    const LayeredMesh plain(part.mesh, part.plan, 2);
    const Shadows shadows = cast_shadows(LayeredMesh(part.mesh, part.plan, 2), no_progress);
    EXPECT_EQ(shadows.middles.empty(), has_gap);
    const LayeredMesh helped(part.mesh, part.plan, 2, &shadows);
    for (int layer = 0; layer < part.plan.layer_count(); ++layer)
      ASSERT_EQ(helped.section(layer, 0.5), plain.section(layer, 0.5));
    EXPECT_EQ(helped.has_closed_gaps(), has_gap);
  }
}

}  // namespace
}  // namespace slicegraph
