// Profiles in whole numbers against those of every triangle in floating point, and their batches.
#include <future>
#include <mutex>

#include "geometry/facets.hpp"
#include "helpers/assertions.hpp"
#include "helpers/problems.hpp"
#include "helpers/regions.hpp"
#include "metric/formula_density.hpp"
#include "metric/normal_densities.hpp"
#include "metric/turned/batches.hpp"
#include "metric/turned/density_curve.hpp"
#include "metric/turned/shown_areas.hpp"
#include "metric/turned/turned_maxima.hpp"
#include "orient/prepare.hpp"
#include "shapes/shapes.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"
#include "weight/face_weights.hpp"
#include "weight/regions.hpp"

namespace slicegraph {
namespace {

const Limits turned_limits = limits_between(10, 30, 0.01);

Density density_from(const std::string& text) { return formula_density(surface_formula(text, {})); }

std::shared_ptr<const FaceTable> shared_table(const Mesh& part) {
  return std::make_shared<FaceTable>(table_for_turning(part));
}

MATCHER_P(IsWithinShare, share, "") {
  const auto [found, expected] = arg;
  return std::abs(found - expected) <= share * (1 + expected);
}

TEST(TurnedMaxima, EqualThoseOfEveryTriangleForAnyDensityOfNzWithAWeightOnEachFace) {
  const std::vector densities{cusp_density(),
                              roughness_density(10),
                              density_from("nz < -0.7 ? 2 : abs(nz)"),
                              density_from("1 / sqrt(1 - nz^2)"),
                              density_from("1 + sin(40 * nz)"),
                              density_from("0")};
  for (unsigned seed = 0; seed < 36; ++seed) {
    SCOPED_TRACE(seed);
    Random random(seed);
    const Mesh part = random_solid(seed).transformed(Transform::scaling(random.real(0.5, 2)));
    const auto table = shared_table(part);
    const Density& density = densities[seed % densities.size()];
    std::vector<double> by_face(part.triangles().size(), 1);
    WeightsPtr weights;
    if (seed >= 18) {
      for (double& weight : by_face) weight = random.chance(0.2) ? 0 : random.real(0.1, 10);
      weights = face_weights(part, [&](std::size_t face, std::size_t) { return by_face[face]; });
    }
    const Vec3 up{random.real(-1, 1), random.real(-1, 1), random.real(-1, 1)};
    const Mesh turned = turned_onto_bed(in_own_axes(part, *table), *table, up, {});
    const Density::Evaluator plain = density.make_evaluator();
    std::mutex mutex;
    const Density weighted = face_density([&](const Facet& facet) {
      const std::scoped_lock lock(mutex);
      double value = 0;
      plain({&facet, 1}, {&value, 1});
      return value * by_face[facet.face];
    });
    EXPECT_THAT(
        turned_maxima(*maxima_profiler(part, table, density, weights.get()), turned, turned_limits),
        testing::Pointwise(IsWithinShare(1e-4),
                           max_profile(*triangle_surface(turned), turned_limits, weighted)));
  }
}

TEST(TurnedMaxima, NeverExceedTheTrueSlopeAndLeaveOutFacesWithinAHundredthOfADegree) {
  const Mesh box(shapes::box({0, 0, 0}, {40, 40, 2}));
  const auto table = shared_table(box);
  const auto profiler = maxima_profiler(box, table, cusp_density());
  const auto most_with = [&](const Vec3& up) {
    return std::ranges::max(
        turned_maxima(*profiler, turned_onto_bed(box, *table, up, {}), turned_limits));
  };
  EXPECT_EQ(most_with({0, 0, 1}), 0);
  EXPECT_THAT(most_with({0, 0.6, 0.8}), testing::AllOf(testing::Le(0.8), testing::Ge(0.8 - 5e-9)));
  EXPECT_LT(most_with({0, 1.744e-4, 1}), 1e-3);
  EXPECT_GT(most_with({0, 1.747e-4, 1}), 0.999);
}

TEST(TurnedMaxima, AFaceCountsWithAWeightThatMissesItsCorners) {
  const Mesh box(shapes::box({0, 0, 0}, {40, 40, 40}));
  const auto table = shared_table(box);
  const auto spot = sphere_weights({0, 29, 7}, 0.5, 6, 1);
  const auto profiler = maxima_profiler(box, table, density_from("1"), spot.get());
  EXPECT_NEAR(std::ranges::max(turned_maxima(*profiler, box, turned_limits)), 6, 1e-6);
}

TEST(TurnedMaxima, AProfilerRefusesAnotherMeshAndAnotherMetric) {
  const Mesh box(shapes::box({0, 0, 0}, {4, 4, 4}));
  const auto profiler = maxima_profiler(box, shared_table(box), cusp_density());
  EXPECT_REFUSED(turned_maxima(*profiler, Mesh(shapes::pawn()), turned_limits), "another mesh");
  EXPECT_REFUSED(shown_areas(*profiler, box, turned_limits), "another metric");
}

TEST(DensityCurve, FindsAJumpToTheLastPlace) {
  const DensityCurve curve = curve_of(density_from("nz < 0.3 ? 1 : 3")).value();
  const auto at = [&](double nz) {
    return curve.unit *
           weighted_value(curve.pieces.data(), static_cast<int>(nz * whole::one), whole::one);
  };
  EXPECT_NEAR(at(0.3 - 2e-9), 1, 1e-8);
  EXPECT_NEAR(at(0.3 + 2e-9), 3, 1e-8);
}

TEST(DensityCurve, IsNotMadeOfWhatItWouldFalsify) {
  for (const char* text : {"abs(nx)", "abs(nz) * z", "area", "weight * abs(nz)", "nz", "sqrt(nz)",
                           "1 + sin(1e7 * nz)", "nz < -0.7 ? 1e9 : abs(nz)"})
    EXPECT_FALSE(curve_of(density_from(text))) << text;
}

/// It stands for a GPU, and gives each view its count of steps.
class CountingDevice : public BatchDevice {
 public:
  explicit CountingDevice(std::function<void(int)> on_batch) : on_batch_(std::move(on_batch)) {}

  [[nodiscard]] std::size_t batch_size() const override { return 10; }
  [[nodiscard]] std::vector<Profiler::Words> profiles(std::span<const whole::View> views) override {
    on_batch_(views.front().step_count);
    std::vector<Profiler::Words> found;
    for (const whole::View& view : views) found.emplace_back(1, view.step_count);
    return found;
  }

 private:
  std::function<void(int)> on_batch_;
};

whole::View view_number(int number) {
  return {.step_count = number, .step_bits = 40, .tick_bits = 2};
}

ProfilerPtr counting_profiler(int count, const std::function<void(int)>& on_batch,
                              int* opened = nullptr) {
  std::vector<whole::View> views(count);
  for (int i = 0; i < count; ++i) views[i] = view_number(i);
  const auto open = [=] {
    if (opened != nullptr) ++*opened;
    return std::make_unique<CountingDevice>(on_batch);
  };
  return batched_profiler(area_profiler(Mesh(shapes::box({0, 0, 0}, {1, 1, 1}))), views, open(),
                          open);
}

TEST(Batches, TheNextIsMadeWhileTheLastIsInUse) {
  std::promise<void> has_begun;
  std::promise<void> may_end;
  const auto profiler = counting_profiler(20, [&](int first) {
    if (first == 0) return;
    has_begun.set_value();
    may_end.get_future().wait();
  });
  EXPECT_THAT(profiler->profile(view_number(0)), ElementsAre(0));
  EXPECT_EQ(has_begun.get_future().wait_for(std::chrono::minutes(1)), std::future_status::ready);
  EXPECT_THAT(profiler->profile(view_number(9)), ElementsAre(9));
  may_end.set_value();
  EXPECT_THAT(profiler->profile(view_number(19)), ElementsAre(19));
}

TEST(Batches, EachIsMadeOnceInOrderAndAnyOrderGivesTheRightProfile) {
  std::vector<int> firsts;
  const auto profiler = counting_profiler(75, [&](int first) { firsts.push_back(first); });
  for (int i = 0; i < 75; ++i) EXPECT_THAT(profiler->profile(view_number(i)), ElementsAre(i));
  EXPECT_THAT(firsts, ElementsAre(0, 10, 20, 30, 40, 50, 60, 70));
  parallel_for(500, [&](std::size_t i) {
    const int number = static_cast<int>(i * 37 % 75);
    EXPECT_THAT(profiler->profile(view_number(number)), ElementsAre(number));
  });
  EXPECT_EQ(profiler->profile(view_number(80)).size(), 4 * 83) << "the CPU makes any other";
}

TEST(Batches, TheDeviceIsGivenUpAfterAFailureAndAfterTheLastBatch) {
  int opened = 0;
  const auto fail_once = [&](int first) {
    if (first == 10 && opened == 1) throw BadInput("it was lost");
  };
  const auto profiler = counting_profiler(80, fail_once, &opened);
  EXPECT_THAT(profiler->profile(view_number(0)), ElementsAre(0));
  EXPECT_REFUSED(profiler->profile(view_number(10)), "it was lost");
  for (const int pass : {2, 3}) {
    for (int i = 0; i < 80; ++i) EXPECT_THAT(profiler->profile(view_number(i)), ElementsAre(i));
    EXPECT_EQ(opened, pass);
  }
}

}  // namespace
}  // namespace slicegraph
