#include "geometry/facets.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "metric/normal_densities.hpp"
#include "metric/profile_cost.hpp"
#include "metric/section_costs.hpp"
#include "model/place.hpp"
#include "sample/ray_surface.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph {
namespace {

const Limits fine_grid = limits_between(10, 30, 0.01);
/// Its slope is 3 across by 4 up, so n_z is 0.6.
const Mesh cone(shapes::lathe({{6, 0}, {0, 8}}, 720));

std::vector<double> profile_of(const Mesh& mesh, const Density& density) {
  return max_profile(*triangle_surface(mesh), fine_grid, density);
}

TEST(Profiles, EqualTheLargestOfEveryTriangleInEveryBin) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const Mesh mesh = random_solid(seed);
    const auto profile = profile_of(mesh, cusp_density());
    for (std::size_t bin = 0; bin + 1 < profile.size(); ++bin) {
      double largest = 0;
      for (std::size_t i = 0; i < mesh.triangles().size(); ++i) {
        const auto p = mesh.corners(i);
        const auto [low, high] = std::minmax({p[0].z, p[1].z, p[2].z});
        const Vec3 normal = cross(p[1] - p[0], p[2] - p[0]);
        // A face that reaches less than a thousandth of a step into a bin only touches it.
        if (high > (bin + 1e-3) * 0.01 && low < (bin + 1 - 1e-3) * 0.01)
          largest = std::max(largest, std::abs(normal.z) / length(normal));
      }
      ASSERT_NEAR(profile[bin], largest, 1e-12) << seed << " " << bin;
    }
  }
}

TEST(Profiles, ATriangleWithItsCornersInARowAddsNothingInAnyPose) {
  const MeshData box = shapes::box({0, 0, 0}, {8, 6, 4});
  MeshData with_line = box;
  const auto first = static_cast<std::uint32_t>(box.vertices.size());
  with_line.vertices.insert(with_line.vertices.end(), {{1, 0, 0.5}, {3, 0, 1.5}, {7, 0, 3.5}});
  with_line.triangles.push_back({first, first + 1, first + 2});
  Random random(1);
  for (int trial = 0; trial < 20; ++trial) {
    const Vec3 up{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
    EXPECT_EQ(profile_of(place(Mesh(with_line), {up}), cusp_density()),
              profile_of(place(Mesh(box), {up}), cusp_density()));
  }
}

TEST(Profiles, OfAConeHaveTheirClosedForms) {
  EXPECT_THAT(profile_of(cone, cusp_density()), Each(DoubleNear(0.6, 1e-4)));
  EXPECT_THAT(profile_of(cone, roughness_density(10)), Each(DoubleNear(1 / 0.8, 1e-4)));
  EXPECT_THAT(profile_of(cone, roughness_density(1.1)), Each(1.1));
  EXPECT_THAT(profile_of(cone, pandey_density(10)), Each(DoubleNear(70.82e-3 / 0.8, 1e-5)));
  EXPECT_THAT(profile_of(cone, wasserfall_density()),
              Each(DoubleNear(0.3 + (8 - M_PI) / (8 * 3.3), 1e-4)));
}

TEST(Profiles, LevelFacesAddNothingAndNoSmallFaceSlipsThrough) {
  const Mesh stepped(
      shapes::lathe({{5, 0}, {5, 1}, {3, 1.0001}, {3, 2.004}, {2.999, 2.005}, {2.999, 3}}));
  const auto profile = profile_of(stepped, cusp_density());
  for (std::size_t bin = 0; bin < profile.size(); ++bin) {
    EXPECT_NEAR(profile[bin], bin == 200 ? std::sqrt(0.5) : 0, 1e-3) << bin;
  }
}

TEST(Profiles, FromRaysComeCloseAndLeaveOutHiddenFaces) {
  const auto from_rays = [](const Mesh& mesh, const Density& density) {
    return max_profile(*ray_surface(mesh, 0.05), fine_grid, density);
  };
  const auto profile = from_rays(cone, cusp_density());
  EXPECT_THAT(std::vector(profile.begin(), profile.end() - 10), Each(DoubleNear(0.6, 1e-4)));
  const Mesh ball_in_box(
      shapes::together({shapes::box({-2, -2, 0}, {2, 2, 3}), shapes::sphere(1)}));
  EXPECT_THAT(from_rays(ball_in_box, roughness_density(10)), Each(1));
}

TEST(Profiles, SumsByAreaGiveEachBandOfASphereTheSameArea) {
  const Density one = slope_density([](double) { return 1.0; });
  const auto profile = sum_profile(*triangle_surface(Mesh(shapes::sphere(2, 400))), fine_grid, one);
  EXPECT_THAT(profile, Each(DoubleNear(4 * M_PI, 0.15)));
  EXPECT_NEAR(RunningSum(profile, 0.01).between(100, 300), 8 * M_PI, 0.005);
}

TEST(ProfileCost, IsTheIntegralOrThePeakTimesTheThickness) {
  const CostPtr integral = profile_cost({"e", "mm"}, 0.5, {1, 4, 2});
  EXPECT_EQ(integral->at(0, 3), 3.5);
  EXPECT_EQ(integral->at(-2, 2), 2.5);
  EXPECT_EQ(integral->at(2, 9), 1);
  EXPECT_THAT(integral->prefix_sums(), ElementsAre(0, 0.5, 2.5, 3.5));
  EXPECT_EQ(measure({0, 1, 3}, *integral).total, 0.5 * 0.5 + 3 * 1.0)
      << "each layer counts by its thickness";
  const CostPtr peak = profile_cost({"e", "mm"}, 0.5, {1, 4, 2}, LayerError::peak);
  EXPECT_EQ(peak->at(0, 3), 6);
  EXPECT_EQ(peak->density(2, 5), 2);
}

TEST(Sections, OfAConeAndASteppedBlockHaveTheirClosedForms) {
  const SectionProfile sections = section_profile(*triangle_surface(cone), fine_grid);
  for (const int bin : {0, 123, 700}) {
    const double radius = 6 * (1 - (bin + 0.5) / 800);
    EXPECT_NEAR(sections.area[bin], M_PI * radius * radius, 0.01);
    EXPECT_NEAR(sections.outline[bin], 2 * M_PI * radius, 0.01);
  }
  // The integral of |A'| / A is the logarithm of the areas' ratio.
  EXPECT_NEAR(area_deviation(sections, 0.01)->at(0, 400), std::log(4), 1e-4);
  EXPECT_NEAR(area_deviation(sections, 0.01)->at(720, 800), 1, 1e-2) << "the bound at the tip";

  const Mesh steps(
      shapes::together({shapes::box({0, 0, 0}, {4, 4, 1}), shapes::box({0, 0, 1}, {2, 3, 2})}));
  const SectionProfile stepped = section_profile(*triangle_surface(steps), fine_grid);
  const CostPtr deviation = volume_deviation(stepped);
  EXPECT_NEAR(deviation->at(90, 120), (16 - 6) * 0.2, 1e-9);
  EXPECT_NEAR(deviation->at(90, 100) + deviation->at(100, 120), 0, 1e-9) << "it is not additive";
  EXPECT_EQ(area_deviation(stepped, 0.01)->at(90, 120), 0);
}

TEST(Sections, OfAnOpenMeshAreRefused) {
  MeshData open = shapes::box({0, 0, 0}, {1, 1, 1});
  open.triangles.erase(open.triangles.begin());
  EXPECT_REFUSED(section_profile(*triangle_surface(Mesh(open)), fine_grid),
                 "the mesh is not closed");
}

}  // namespace
}  // namespace slicegraph
