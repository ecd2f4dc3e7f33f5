#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "bench.hpp"
#include "solve/files/read_plan.hpp"

namespace slicegraph::bench {
namespace {

constexpr double wanted_speedup = 8;
constexpr int runs = 3;

void print_row(std::string_view job, std::string_view program, int layers, const Usage& usage,
               const std::string& remark = "") {
  fmt::print("| {} | {} | {} | {:.2f} | {:.0f} | {} |\n", job, program, layers, usage.seconds,
             usage.megabytes, remark);
}

std::string speedup(double ours, double theirs, bool& all_met) {
  return fmt::format("{:.1f} × as fast, of {} ×: {}", theirs / ours, wanted_speedup,
                     verdict(theirs >= wanted_speedup * ours, all_met));
}

int layer_count(const Scratch& folder, const std::string& plan) {
  return read_plan(folder.path(plan)).layer_count();
}

Arguments ours(const std::string& model, const Arguments& job) {
  return Arguments{built_program(), "run"} + job + Arguments{"model=" + model, "--no-cache"};
}

/// All with two perimeters, 20% infill and no supports.
void filament(const std::string& model, bool& all_met) {
  const Scratch folder;
  double fastest = 0;
  const auto peer = [&](const char* name, const Arguments& command) {
    const Usage usage = usage_of(folder, command, runs);
    print_row("G-code", name, layer_count(folder, "plan.gcode"), usage);
    fastest = fastest == 0 ? usage.seconds : std::min(fastest, usage.seconds);
  };
  peer("PrusaSlicer", {"prusa-slicer", "--export-gcode", "--layer-height", "0.2",
                       "--first-layer-height", "0.2", "--perimeters", "2", "--fill-density", "20%",
                       "--fill-pattern", "rectilinear", "--output", "plan.gcode", model});
  if (has_cura()) {
    peer("CuraEngine", cura_command(model, {"wall_line_count=2", "infill_pattern=lines",
                                            "infill_line_distance=2"}));
  }
  const Usage usage = usage_of(folder, ours(model, {"fdm", "layers=240", "supports=off"}), runs);
  print_row("G-code", "`fdm`, planning included", layer_count(folder, "out/print.gcode"), usage,
            speedup(usage.seconds, fastest, all_met));
}

void resin(const std::string& model, bool& all_met) {
  const Scratch folder;
  const Usage theirs =
      usage_of(folder,
               {"prusa-slicer", "--export-sla", "--printer-technology", "SLA", "--layer-height",
                "0.05", "--initial-layer-height", "0.05", "--no-supports-enable", "--no-pad-enable",
                "--output", "peer.sl1", model},
               runs);
  const Exit config = Process(folder, {test_python(), "-m", "zipfile", "-l", "peer.sl1"}).wait();
  print_row("SL1, 2560 × 1440", "PrusaSlicer", static_cast<int>(split(config.out, "\n").size()) - 4,
            theirs);
  const Arguments job{"resin", "format=sl1", "layer=0.05"};
  const Usage usage = usage_of(folder, ours(model, job), runs);
  print_row("SL1, 2560 × 1440", "`resin`", layer_count(folder, "out/plan.json"), usage,
            speedup(usage.seconds, theirs.seconds, all_met));
  for (const char* scale : {"1", "3"}) {
    const Usage large =
        usage_of(folder,
                 ours(model, job + Arguments{"resolution=11520,5120", "build_volume=219,123,200",
                                             "max_island=1", std::string("scale=") + scale}),
                 1);
    print_row(fmt::format("SL1, 11520 × 5120, scale {}", scale), "`resin`",
              layer_count(folder, "out/plan.json"), large,
              "under 500 MB: " + verdict(large.megabytes < 500, all_met));
  }
}

}  // namespace

bool printing(const RealModels& models) {
  if (!is_on_path("prusa-slicer")) {
    fmt::print("\nSkipped printing: prusa-slicer is not installed.\n");
    return true;
  }
  fmt::print("\n| benchy as | By | Layers | Seconds | Peak MB | |\n|---|---|---|---|---|---|\n");
  bool all_met = true;
  filament(models.stl("benchy"), all_met);
  resin(models.stl("benchy"), all_met);
  if (!has_cura()) fmt::print("\nCuraEngine is not installed, and was left out.\n");
  return all_met;
}

}  // namespace slicegraph::bench
