// Seeded mixes of the planning parameters: each result holds them all, and each refusal is right.
#include <fmt/core.h>

#include <numeric>

#include "helpers/pipeline_test.hpp"
#include "helpers/problems.hpp"
#include "helpers/small_job.hpp"

namespace slicegraph {
namespace {

using Device = SmallJob::Process;

struct Pipeline {
  std::string words;
  Device process = Device::resin;
  bool pins_faces = true;  ///< Whether pin_flats=true and top=exact are its defaults.
};

void PrintTo(const Pipeline& pipeline, std::ostream* out) { *out << pipeline.words; }

class EveryValue : public PipelineTest, public testing::WithParamInterface<Pipeline> {
 protected:
  /// The plans that also hold as many defaults as can be had: the top, and then the largest faces.
  static std::vector<Levels> with_most_defaults(std::vector<Levels> plans, const SmallJob& job) {
    if (!GetParam().pins_faces || job.layer) return plans;
    for (const int level : job.level_faces) {
      const auto misses = [&](const Levels& plan) { return std::ranges::count(plan, level) == 0; };
      if (!std::ranges::all_of(plans, misses)) std::erase_if(plans, misses);
    }
    return plans;
  }

  void expect_right_plan(const SmallJob& job, const Exit& outcome) {
    Levels plan;
    for (const double z : json()["z"].get<std::vector<double>>())
      plan.push_back(static_cast<int>(std::lround(z / SmallJob::z_step)));
    for (std::size_t i = 1; job.has_measures && i < plan.size(); ++i) {
      ASSERT_NEAR(json()["per_layer"].at("cusp_mm").at(i - 1), job.cusp(plan[i - 1], plan[i]),
                  1e-5);
    }
    const std::string broken = job.broken_by(plan);
    if (broken == "quality") {
      // Limits may force a thicker layer on it than the thinnest.
      EXPECT_THAT(outcome.err, HasSubstr("exceed the tolerance"));
      return;
    }
    ASSERT_EQ(broken, "");
    if (job.quality || job.solver == "uniform") return;

    const std::vector<Levels> best = with_most_defaults(job.all_plans(), job);
    ASSERT_THAT(best, Contains(plan)) << "a default gave way that need not have";
    const bool is_fewest =
        job.max_error || (job.tolerance && !job.layers && !job.max_time && job.solver.empty());
    for (const Levels& other : best) {
      if (is_fewest) {
        ASSERT_LE(plan.size(), other.size());
      }
      if (other.size() == plan.size() && !job.max_time &&
          (job.layers || is_fewest || !job.solver.empty())) {
        ASSERT_LE(job.total(plan), job.total(other) * (1 + 1e-6) + 1e-9);
      }
    }
  }
};

TEST_P(EveryValue, HoldsOrIsRefusedWhereBruteForceFindsNoPlan) {
  const Pipeline& pipeline = GetParam();
  const unsigned first_seed =
      1000 * std::accumulate(pipeline.words.begin(), pipeline.words.end(), 0U);
  int held = 0;
  int refused = 0;
  for (unsigned seed = first_seed; seed < first_seed + 150 && !HasFailure(); ++seed) {
    const SmallJob job(seed, pipeline.process);
    if (job.layer && pipeline.words == "studio") continue;
    model("part.stl", job.part);
    folder.write("weights.yaml", job.weights_file());
    folder.write("regions.yaml", job.regions_file());
    const std::string text = pipeline.words + " model=part.stl report=false" + job.values();
    const Exit outcome = command("run --no-cache " + text);
    SCOPED_TRACE(fmt::format("seed {}: {}\n{}", seed, text, outcome.err));
    ASSERT_LE(outcome.status, 1);
    if (outcome.status == 0) {
      ++held;
      expect_right_plan(job, outcome);
      continue;
    }
    ++refused;
    EXPECT_THAT(outcome.err, Not(HasSubstr("pin_flats"))) << "a default takes the blame";
    if (job.solver != "uniform") {
      EXPECT_THAT(job.all_plans(), IsEmpty());
    }
  }
  EXPECT_GT(held, 40);
  EXPECT_GT(refused, 20);
}

INSTANTIATE_TEST_SUITE_P(
    InEachPipeline, EveryValue,
    testing::Values(Pipeline{"optimal", Device::resin, false}, Pipeline{"profile"},
                    Pipeline{"quality"}, Pipeline{"contours contour=middle stack=false"},
                    Pipeline{"laser machine= contour=middle", Device::laser, false},
                    Pipeline{"handoff", Device::filament}, Pipeline{"fdm", Device::filament},
                    Pipeline{"studio", Device::filament},
                    Pipeline{"resin resolution=320,180 keeps_uneven_layers=true"}),
    [](const auto& each) { return each.param.words.substr(0, each.param.words.find(' ')); });

/// These plan for another surface or pose than the file's, so `evaluate` measures their plans.
using EveryValueOnItsOwnSurface = PipelineTest;

TEST_F(EveryValueOnItsOwnSurface, HoldsInVoxelExactAndOrient) {
  ASSERT_EQ(Process(folder, {built_program() + "-samples", "."}).wait().status, 0);
  const std::array<std::pair<std::string, std::string>, 3> pipelines{
      {{"voxel model=pawn.stl height=10 voxel=0.1", "out/model.vdb"},
       {"exact model=knob.step contours=false", "knob.step"},
       {"orient model=pawn.stl height=10 directions=4", "out/oriented.stl"}}};
  int held = 0;
  for (unsigned seed = 0; seed < 36; ++seed) {
    Random random(seed);
    const auto& [pipeline, part] = pipelines[seed % 3];
    const double cusp = random.between(11, 25) / 100.0;
    const int layers = (part == "knob.step" ? 22 : 10) * random.between(45, 90) / 10;
    const bool by_count = random.chance(0.5);
    const std::string text =
        fmt::format("{} report=false first_layer=0 {}{} {} {}", pipeline,
                    random.chance(0.5) ? "max_cusp=" : "metric=cusp tolerance=", cusp,
                    by_count ? fmt::format("layers={}", layers) : "",
                    random.chance(0.3) ? "weights=saliency least_saliency=1" : "");
    SCOPED_TRACE(text);
    if (const Exit outcome = command("run " + text); outcome.status != 0) {
      EXPECT_THAT(outcome.err, HasSubstr(fmt::format("layers={} clashes with", layers)));
      continue;
    }
    ++held;
    run("evaluate plan=out/plan.json report=false -o measured model=" + part);
    const auto measured = json("measured/plan.json");
    // `evaluate` makes triangles of a volume, whose slopes are not those of its samples.
    const auto errors = (part.ends_with(".vdb") ? json() : measured)["errors"];
    EXPECT_LE(errors.at("max_cusp_mm"), cusp * 1.001);
    if (by_count) {
      EXPECT_EQ(measured["layer_count"], layers);
    }
  }
  EXPECT_GT(held, 24);
}

}  // namespace
}  // namespace slicegraph
