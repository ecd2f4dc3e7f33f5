#include <fmt/core.h>

#include "bench.hpp"
#include "gpu/gpu_profiles.hpp"
#include "metric/normal_densities.hpp"
#include "metric/turned/turned_maxima.hpp"
#include "model/read_model.hpp"
#include "orient/directions.hpp"
#include "orient/prepare.hpp"
#include "support/errors.hpp"
#include "support/parallel.hpp"

namespace slicegraph::bench {
namespace {

/// A digest of each profile.
std::vector<std::size_t> digests_of(const Profiler& profiler,
                                    const std::vector<whole::View>& views) {
  std::vector<std::size_t> digests(views.size());
  parallel_in_order(views.size(), [&](std::size_t i) {
    const Profiler::Words words = profiler.profile(views[i]);
    digests[i] = std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(words.data()), words.size() * sizeof(words[0])});
  });
  return digests;
}

}  // namespace

bool on_gpu(const RealModels& models) {
  const std::string model = models.stl("elephant58");
  std::vector<std::string> warnings;
  const Mesh part = read_model(model, 1, warnings);
  const auto table = std::make_shared<FaceTable>(table_for_turning(part));
  const ProfilerPtr on_cpu = maxima_profiler(part, table, cusp_density());
  const auto views_of = [&](int count) {
    std::vector<Vec3> ups;
    for (const Direction& direction : directions_to_try(part, *table, count)) {
      if (direction.source == "sphere") ups.push_back(direction.up);
    }
    return views_for(part, *table, ups, {.z_step = 0.01});
  };
  GpuProfiler gpu;
  try {
    gpu = gpu_profiler(on_cpu, views_of(1));
  } catch (const BadInput& error) {
    fmt::print("\nThe GPU is not measured: {}\n", error.what());
    return true;
  }
  // A software driver only shows that the results agree.
  const bool is_real = !gpu.is_software;
  const int count = is_real ? 10'000 : 200;
  bool all_met = true;
  const auto target = [&](const char* what, bool is_met) {
    return is_real ? fmt::format("{}: {}", what, verdict(is_met, all_met)) : "none for software";
  };
  fmt::print(
      "\nGPU: {}\n\n| elephant58, {} directions | Seconds on two threads | On all {} | With the "
      "GPU | Results | Target |\n|---|---|---|---|---|---|\n",
      gpu.device, count, worker_count());

  const auto views = views_of(count);
  std::vector<std::size_t> expected;
  std::vector<std::size_t> found;
  const double start = median_seconds(1, [&] { gpu = gpu_profiler(on_cpu, views); });
  const double by_gpu = median_seconds(1, [&] { found = digests_of(*gpu.profiler, views); });
  const double by_cpu = median_seconds(1, [&] { expected = digests_of(*on_cpu, views); });
  gpu = {};
  fmt::print(
      "| The profiles of the cusp, after {:.2f} s to send the part | | {:.2f} | {:.2f} | equal: {} "
      "| {} |\n",
      start, by_cpu, by_gpu, verdict(found == expected, all_met), target("1 s", by_gpu <= 1));

  const Scratch folder;
  for (const std::string metric : {"cusp", "volume_error"}) {
    const auto seconds_with = [&](const Arguments& values) {
      const Arguments job{"orient", model, "metric=" + metric, fmt::format("directions={}", count),
                          "--no-cache"};
      return median_seconds(1, [&] { require_success(run_slicegraph(folder, job + values)); });
    };
    const double two = seconds_with({"gpu=false", "--threads=2"});
    const double all = seconds_with({"gpu=false", "-o", "cpu"});
    const double own = seconds_with({"gpu=true", "-o", "gpu"});
    const bool is_equal = folder.read("cpu/directions.csv") == folder.read("gpu/directions.csv");
    fmt::print(
        "| `orient metric={}` | {:.2f} | {:.2f} | {:.2f}: {:.2g} and {:.2g} times as fast | equal: "
        "{} | {} |\n",
        metric, two, all, own, two / own, all / own, verdict(is_equal, all_met),
        metric == "cusp" ? target("5 times", two >= 5 * own) : "");
  }
  return all_met;
}

}  // namespace slicegraph::bench
