#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <optional>

#include "bench.hpp"
#include "support/parallel.hpp"

namespace slicegraph::bench {

double median_seconds(int runs, const std::function<void()>& action) {
  std::vector<double> seconds;
  for (int run = 0; run < runs; ++run) {
    const auto start = std::chrono::steady_clock::now();
    action();
    seconds.push_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::ranges::sort(seconds);
  return seconds[seconds.size() / 2];
}

std::string verdict(bool met, bool& all_met) {
  all_met = all_met && met;
  return met ? "ok" : "MISSED";
}

}  // namespace slicegraph::bench

int main(int argc, char** argv) {
  using namespace slicegraph;
  const std::array parts{std::pair{"files", &bench::real_files},
                         std::pair{"project", &bench::slicer_project},
                         std::pair{"paper", &bench::against_paper},
                         std::pair{"commands", &bench::whole_commands},
                         std::pair{"weights", &bench::with_weights},
                         std::pair{"peers", &bench::against_peers},
                         std::pair{"printing", &bench::printing},
                         std::pair{"experiments", &bench::experiments},
                         std::pair{"studio", &bench::studio},
                         std::pair{"scale", &bench::ten_times},
                         std::pair{"refusals", &bench::refusals},
                         std::pair{"time", &bench::time_budgets},
                         std::pair{"simulate", &bench::simulation},
                         std::pair{"python", &bench::python},
                         std::pair{"core", &bench::beyond_flat},
                         std::pair{"lab", &bench::lab_loop},
                         std::pair{"gpu", &bench::on_gpu}};
  std::vector<std::string> wanted(argv + std::min(argc, 2), argv + argc);
  // After this option, the names are those of jobs instead of parts.
  std::optional<std::filesystem::path> release;
  if (wanted.size() >= 2 && wanted[0] == "--release") {
    release = std::filesystem::absolute(wanted[1]);
    wanted.erase(wanted.begin(), wanted.begin() + 2);
  }
  const auto is_known = [&](const std::string& name) {
    return release
               ? std::ranges::count(bench::release_jobs(), name) > 0
               : std::ranges::any_of(parts, [&](const auto& part) { return name == part.first; });
  };
  if (argc < 2 || !std::ranges::all_of(wanted, is_known)) {
    fmt::print(stderr, "usage: slicegraph-bench MODELS_FOLDER");
    for (const auto& part : parts) fmt::print(stderr, " [{}]", part.first);
    fmt::print(stderr, "\n       slicegraph-bench MODELS_FOLDER --release PROGRAM [{}]\n",
               join(bench::release_jobs(), "] ["));
    return 2;
  }
  std::setvbuf(stdout, nullptr, _IOLBF, BUFSIZ);
  try {
    const RealModels models(std::filesystem::absolute(argv[1]));
    fmt::print("Threads: {}\n", worker_count());
    if (release) return bench::against_release(models, *release, wanted) ? 0 : 1;
    bool all_met = true;
    for (const auto& [name, part] : parts) {
      if (wanted.empty() || std::ranges::count(wanted, name) > 0) all_met &= part(models);
    }
    return all_met ? 0 : 1;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "error: %s\n", error.what());
    return 1;
  }
}
