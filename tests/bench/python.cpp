#include <fmt/core.h>

#include "bench.hpp"
#include "framework/run/installed_engine.hpp"

namespace slicegraph::bench {

bool python(const RealModels& models) {
  constexpr int calls = 200;
  const Scratch folder;
  const std::filesystem::path build =
      std::filesystem::path(built_program()).parent_path().parent_path();
  const std::string benchy = models.stl("benchy");
  const std::string elephant = models.stl("elephant58");
  const Exit outcome =
      Process(folder, {"env", "PYTHONPATH=" + (build / "python").string(), test_python(),
                       source_folder() + "/tests/bench/python_times.py", benchy, elephant,
                       std::to_string(calls)})
          .wait();
  require_success(outcome);
  const auto seconds = nlohmann::json::parse(outcome.out).get<std::map<std::string, double>>();

  InstalledEngine engine(build);
  const auto call = [&] {
    engine.run("optimal", {{"model", benchy}, {"layers", "300"}}, {folder.path("out")});
  };
  call();
  const double in_cpp = median_seconds(calls, call);

  bool all_met = true;
  fmt::print("\n| Job | Python, ms | Baseline, ms | Target |\n|---|---|---|---|\n");
  const auto print = [&](const char* job, double ours, double baseline, const char* target,
                         double most) {
    fmt::print("| {} | {:.1f} | {:.1f} | {}: {} |\n", job, 1e3 * ours, 1e3 * baseline, target,
               verdict(ours <= most, all_met));
  };
  print("Start and import, against NumPy alone", seconds.at("module"), seconds.at("numpy"),
        "150 ms more", seconds.at("numpy") + 0.15);
  print("A repeated call of `optimal` on benchy, against C++", seconds.at("call"), in_cpp,
        "5 ms more", in_cpp + 0.005);
  print("`profile` on elephant58 by a NumPy cusp, against the built-in", seconds.at("own"),
        seconds.at("built_in"), "twice", 2 * seconds.at("built_in"));
  return all_met;
}

}  // namespace slicegraph::bench
