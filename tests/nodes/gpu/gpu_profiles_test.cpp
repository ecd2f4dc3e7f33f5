// The kernels against the CPU, word for word. Without a GPU they run on Mesa's software driver.
#include "gpu/gpu_profiles.hpp"

#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/process.hpp"
#include "helpers/regions.hpp"
#include "metric/formula_density.hpp"
#include "metric/normal_densities.hpp"
#include "metric/turned/shown_areas.hpp"
#include "metric/turned/turned_maxima.hpp"
#include "orient/prepare.hpp"
#include "shapes/shapes.hpp"
#include "support/errors.hpp"
#include "weight/face_weights.hpp"

namespace slicegraph {
namespace {

/// With it in the CPU's place, every profile must come from the kernels.
class EmptyProfiler : public Profiler {
 public:
  using Profiler::Profiler;
  [[nodiscard]] Words profile(const whole::View& /*view*/) const override { return {}; }
};

ProfilerPtr kernels_for(const Profiler& on_cpu, const std::vector<whole::View>& views) {
  try {
    return gpu_profiler(std::make_shared<EmptyProfiler>(on_cpu.task()), views).profiler;
  } catch (const BadInput& error) {
    if (std::string_view(error.what()).find("finds no GPU") == std::string_view::npos) throw;
    skip_test(error.what());
  }
}

void expect_equal_profiles(const Mesh& part, double z_step, int random_count, unsigned seed) {
  Random random(seed);
  // Level faces, faces on the edge of being level, and then any.
  std::vector<Vec3> ups{{0, 0, 1}, {-1, 0, 0}, {0, 1.7453292e-4, -1}};
  for (int i = 0; i < random_count; ++i)
    ups.push_back({random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)});
  const auto table = std::make_shared<FaceTable>(table_for_turning(part));
  const auto views = views_for(in_own_axes(part, *table), *table, ups, {.z_step = z_step});
  ASSERT_EQ(views.size(), ups.size());

  const auto weights = face_weights(
      part, [](std::size_t face, std::size_t) { return static_cast<double>(face * 7919 % 13); });
  const Density jumping =
      formula_density(surface_formula("nz < -0.7 ? 2 : 1 / sqrt(1 - nz^2)", {}));
  int task = 0;
  for (const ProfilerPtr& on_cpu :
       {maxima_profiler(part, table, cusp_density()), maxima_profiler(part, table, jumping),
        maxima_profiler(part, table, roughness_density(10), weights.get()), area_profiler(part)}) {
    const ProfilerPtr on_gpu = kernels_for(*on_cpu, views);
    for (std::size_t i = 0; i < views.size(); ++i)
      ASSERT_TRUE(on_gpu->profile(views[i]) == on_cpu->profile(views[i]))
          << "task " << task << ", view " << i;
    ++task;
  }
}

TEST(GpuProfiles, EqualTheCpusOnSeededMeshesAndDirections) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    const MeshData shape = (seed % 3 == 0 ? random_solid(seed) : random_shells(seed)).as_read();
    // Some lie far from their origin, where single precision says little.
    const Mesh part(
        shapes::moved(shape, Transform::translation({seed % 4 == 1 ? 5000.0 : 0, 0, 0})));
    // More directions than a batch has.
    expect_equal_profiles(part.transformed(Transform::scaling(0.5 + seed / 4.0)),
                          seed % 2 == 0 ? 0.01 : 0.037, 150, seed);
  }
}

TEST(GpuProfiles, EqualThemForAMeshThatGoesUpInPieces) {
  const Mesh ring(torus(9, 3, 540));
  ASSERT_GT(ring.triangles().size(), 1 << 18);
  expect_equal_profiles(ring, 0.01, 3, 1);
}

TEST(GpuProfiles, EqualThemFromOneStepToAMillion) {
  expect_equal_profiles(Mesh(shapes::box({0, 0, 0}, {0.01, 0.012, 0.009})), 0.01, 20, 1);
  expect_equal_profiles(Mesh(shapes::pawn()), 4e-5, 2, 1);
}

}  // namespace
}  // namespace slicegraph
