#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <map>

#include "bench.hpp"
#include "helpers/slicer_projects.hpp"
#include "model/read_model.hpp"

namespace slicegraph::bench {

bool real_files(const RealModels& /*models*/) {
  const char* source = std::getenv("SLICEGRAPH_FILES");
  if (source == nullptr) {
    fmt::print("\nSkipped files: SLICEGRAPH_FILES names no folder of models.\n");
    return true;
  }
  const Scratch folder;
  std::map<std::string, std::pair<int, int>> counts;  // Those that plan, and all.
  std::vector<std::pair<double, std::string>> times;
  fmt::print("\n");
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(std::filesystem::absolute(source))) {
    const std::string kind = lower(entry.path().extension().string());
    if (kind.empty() ||
        std::string_view(".stl.obj.off.ply.3mf.amf.gltf.glb.step.stp.").find(kind + ".") ==
            std::string_view::npos)
      continue;
    const auto start = std::chrono::steady_clock::now();
    const Exit outcome = run_slicegraph(
        folder, {"run", "handoff", "model=" + entry.path().string(), "report=false", "--no-cache"});
    times.emplace_back(
        std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
        entry.path().filename());
    auto& [planned, all] = counts[kind == ".stp" ? ".step" : kind];
    ++all;
    planned += outcome.status == 0 ? 1 : 0;
    if (outcome.status != 0)
      fmt::print("{}: {}\n", times.back().second, split(outcome.err, "\n").front());
  }
  fmt::print("\n| Kind | Files | `handoff` plans |\n|---|---|---|\n");
  for (const auto& [kind, count] : counts)
    fmt::print("| {} | {} | {:.1f}% |\n", kind, count.second, 100.0 * count.first / count.second);
  std::ranges::sort(times, std::greater());
  times.resize(std::min<std::size_t>(times.size(), 10));
  fmt::print("\n| The slowest | Seconds |\n|---|---|\n");
  for (const auto& [seconds, name] : times) fmt::print("| {} | {:.2f} |\n", name, seconds);
  return true;  // Any folder may hold files that are no solids.
}

bool slicer_project(const RealModels& models) {
  const Scratch folder;
  std::vector<std::string> warnings;
  TestProject{{{{{read_model(models.stl("benchy"), 1, warnings).as_read()}}}}}.write(folder,
                                                                                     "p.3mf");
  const Arguments command{built_program(), "run", "improve", "model=p.3mf", "--no-cache"};
  const auto [seconds, megabytes] = usage_of(folder, command, 5);
  bool all_met = true;
  fmt::print(
      "\n`improve` on a project with benchy: {:.2f} s and {:.0f} MB, of 0.4 s and 150 MB: {}\n",
      seconds, megabytes, verdict(seconds <= 0.4 && megabytes <= 150, all_met));
  return all_met;
}

}  // namespace slicegraph::bench
