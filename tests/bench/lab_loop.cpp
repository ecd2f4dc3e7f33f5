#include <fmt/core.h>

#include <cmath>

#include "bench.hpp"

namespace slicegraph::bench {
namespace {

std::string made_up_table() {
  std::string text = "angle_deg,thickness_mm,ra_um\n";
  for (int angle = 0; angle <= 180; angle += 15) {
    for (const double thickness : {0.1, 0.2, 0.3})
      text += fmt::format("{},{},{}\n", angle, thickness,
                          thickness * (100 + 50 * std::sin(angle / 30.0)));
  }
  return text;
}

}  // namespace

bool lab_loop(const RealModels& models) {
  const Scratch folder;
  const std::string benchy = models.stl("benchy");
  folder.write("ra.csv", made_up_table());
  folder.write("cusp.py", "def metric(faces): return abs(faces.normal[:, 2])");
  make_scan(folder, benchy, 1'200'000);
  const auto command = [&](const Arguments& job) {
    return Arguments{built_program(), "run"} + job + Arguments{"model=" + benchy, "--no-cache"};
  };

  bool all_met = true;
  fmt::print(
      "\n| On benchy | Seconds | Peak MB | Over the cusp | Target |\n|---|---|---|---|---|\n");
  const auto row = [&](const Arguments& job, const Arguments& more, int runs, double most) {
    const Usage own = usage_of(folder, command(job + more), runs);
    const double ratio = own.seconds / usage_of(folder, command(job), runs).seconds;
    fmt::print("| `{} {}` | {:.3f} | {:.0f} | {:.2f} | {} |\n", job.front(), join(more, " "),
               own.seconds, own.megabytes, ratio,
               most > 0 ? fmt::format("{} times: {}", most, verdict(ratio <= most, all_met)) : "");
  };
  row({"profile"}, {"metric=ra.csv"}, 15, 2);
  row({"profile"}, {"metric=ra.csv", "reduce=mean"}, 15, 2);
  row({"orient"}, {"metric=ra.csv"}, 1, 0);
  const Arguments numpy{"metric=cusp.py", "python=" + test_python(), "--allow-programs"};
  row({"orient"}, numpy, 3, 0);

  const Usage usage =
      usage_of(folder, command({"calibrate", "scan=scan.ply", "plan=plan/plan.json"}), 3);
  const auto found = nlohmann::json::parse(folder.read("out/run.json"))["figures"];
  const auto miss = [&](const char* name, double truth) {
    return std::abs(found[name].get<double>() - truth);
  };
  const double shrinkage =
      std::max({miss("shrinkage_x_percent", 0.6), miss("shrinkage_y_percent", 0.3),
                miss("shrinkage_z_percent", -0.2)});
  const double offset = miss("outline_offset_mm", 0.12);
  fmt::print(
      "| `calibrate`, {} MB of points; off by {:.3f} points and {:.4f} mm | {:.2f} | {:.0f} | | 5 "
      "s, 500 MB, 0.05, 0.02: {} |\n",
      file_size(folder.path("scan.ply")) / 1'000'000, shrinkage, offset, usage.seconds,
      usage.megabytes,
      verdict(usage.seconds <= 5 && usage.megabytes <= 500 && shrinkage <= 0.05 && offset <= 0.02,
              all_met));
  return against_earlier_build(
             folder, {{"`orient` by a NumPy cusp", command(Arguments{"orient"} + numpy), 3}}) &&
         all_met;
}

}  // namespace slicegraph::bench
