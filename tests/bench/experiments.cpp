#include <fmt/core.h>

#include "bench.hpp"
#include "support/errors.hpp"

namespace slicegraph::bench {

bool experiments(const RealModels& models) {
  const Scratch folder;
  const std::string benchy = models.stl("benchy");
  std::filesystem::copy(benchy, folder.path("benchy.stl"));
  bool all_met = true;
  fmt::print("\n| Job | Seconds | Peak MB | Target |\n|---|---|---|---|\n");
  const auto print = [](std::string_view job, const Usage& usage, std::string_view target) {
    fmt::print("| {} | {:.3f} | {:.0f} | {} |\n", job, usage.seconds, usage.megabytes, target);
  };

  const auto sweep = [&](int count) {
    folder.write("e.yaml",
                 fmt::format("slicegraph: 1\npipeline: profile\nwith: {{model: benchy.stl}}\nvary: "
                             "{{tolerance: {{from: 0.15, to: 0.3, count: {}}}}}",
                             count));
    // A folder of its own each time, or it would only resume.
    const Usage usage =
        usage_of(folder,
                 {"sh", "-c", R"sh(exec "$0" sweep e.yaml -o "$(mktemp -d sweep-XXXXXX)")sh",
                  built_program()},
                 1);
    require_success(Process(folder, {"sh", "-c", "rm -r sweep-*"}).wait());
    return usage;
  };
  print(
      "One run of `profile` on benchy, with its report",
      usage_of(folder, {built_program(), "run", "profile", "model=" + benchy, "tolerance=0.2"}, 5),
      "");
  const Usage small = sweep(1000);
  print("A sweep of 1000 tolerances", small, "10 s: " + verdict(small.seconds <= 10, all_met));
  const Usage large = sweep(10'000);
  print("A sweep of 10,000", large,
        "11 times as long, and 1.2 times the memory: " +
            verdict(large.seconds <= 11 * small.seconds && large.megabytes <= 1.2 * small.megabytes,
                    all_met));

  for (const Arguments& job : {Arguments{"contours", "layer=0.2"}, {"orient"}, {"fdm"}}) {
    const Arguments command =
        Arguments{built_program(), "run"} + job + Arguments{"model=" + benchy};
    const Usage fresh = usage_of(folder, command + Arguments{"--no-cache"}, 3);
    print(fmt::format("`{}` on benchy, with no cache", job[0]), fresh, "");
    print("The same, filling the cache", usage_of(folder, command, 3), "");
    const Arguments cached =
        Arguments{"env", "XDG_CACHE_HOME=" + folder.path("cache").string()} + command;
    require_success(Process(folder, cached).wait());
    const Usage again = usage_of(folder, cached, 5);
    print("The same, from the cache", again,
          "a tenth: " + verdict(again.seconds <= fresh.seconds / 10, all_met));
  }
  return all_met;
}

bool studio(const RealModels& models) {
  const Scratch folder;
  const Exit outcome =
      Process(folder, {"env", "SLICEGRAPH_PROGRAM=" + built_program(), "node",
                       source_folder() + "/studio/tests/bench.js", models.stl("benchy")})
          .wait();
  if (outcome.out.empty()) throw BadInput("{}", outcome.err);
  fmt::print("\n{}", outcome.out);
  return outcome.status == 0;
}

}  // namespace slicegraph::bench
