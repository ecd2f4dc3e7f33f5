#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "bench.hpp"
#include "helpers/process.hpp"
#include "shapes/shapes.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph::bench {
namespace {

constexpr double no_target = 0;

std::string idle_pipeline() {
  std::string text =
      "slicegraph: 1\nparams: {model: {}, report: {}}\nnodes:\n"
      "  n1: {use: toy.read, with: {path: $model}}\n";
  for (int i = 2; i < 30; ++i)
    text += fmt::format("  n{}: {{use: toy.add, in: {{terms: [n{}, n{}]}}}}\n", i, i - 1, i / 2);
  return text + "  n30: {use: toy.write, in: {number: n29}}\n";
}

class Commands {
 public:
  bool all_met = true;
  Scratch folder;
  std::vector<TimedJob> jobs;

  /// Prints a row, and returns the time.
  double measure(const std::string& job, const std::filesystem::path& model,
                 std::string_view settings, double most_seconds, double most_megabytes,
                 int runs = 9) {
    Arguments command{built_program(), "run"};
    while (!trim(settings).empty()) command.emplace_back(take_word(settings));
    command = command + Arguments{"model=" + model.string(), "report=false", "--no-cache"};
    jobs.push_back({job, command, runs});
    const auto [seconds, megabytes] = usage_of(folder, command, runs);
    row(job, seconds, fmt::format("{:.0f}", megabytes), most_seconds,
        most_megabytes == no_target ? "" : fmt::format(", {} MB", most_megabytes),
        most_megabytes == no_target || megabytes <= most_megabytes);
    return seconds;
  }

  /// One node's time in the last run.
  void node_share(const std::string& job, const std::string& node, double most_seconds) {
    const auto times = nlohmann::json::parse(folder.read("out/run.json"))["nodes"][node];
    row(job, times["end_s"].get<double>() - times["start_s"].get<double>(), "", most_seconds, "",
        true);
  }

  void row(const std::string& job, double seconds, const std::string& memory, double most_seconds,
           const std::string& memory_target, bool memory_met) {
    const bool has_target = most_seconds != no_target;
    fmt::print("| {} | {:.3f} | {} | {} | {} |\n", job, seconds, memory,
               has_target ? show(most_seconds, 2) + " s" + memory_target : "",
               has_target ? verdict(seconds <= most_seconds && memory_met, all_met) : "");
  }
};

}  // namespace

bool whole_commands(const RealModels& models) {
  fmt::print("\n| Job | Seconds | Peak MB | Target | |\n|---|---|---|---|---|\n");
  Commands commands;
  const auto cube = commands.folder.write_stl("cube.stl", Mesh(shapes::box({0, 0, 0}, {1, 1, 1})));
  commands.folder.write("idle.yaml", idle_pipeline());
  const double idle =
      commands.measure("30 nodes that do next to nothing", cube, "idle.yaml", no_target, no_target);
  const double nothing =
      median_seconds(9, [&] { std::ignore = Process(commands.folder, {"true"}).wait(); });
  commands.row("the engine's share: that less starting `true`", idle - nothing, "", 0.02, "", true);
  commands.measure("`optimal` on a 1 mm cube", cube, "optimal", no_target, no_target);
  commands.measure("armadillo29, every count", models.stl("armadillo29"), "optimal z_step=1.875um",
                   0.2, 150);
  commands.measure("man193, every count", models.stl("man193"), "optimal z_step=1.875um pixel=0.1",
                   1.2, 400);
  commands.measure("benchy, every count", models.stl("benchy"), "optimal layers=240", 0.2, 150);
  commands.measure("benchy from its 3MF", models.original("benchy.3mf"), "optimal layers=240", 0.6,
                   150);
  commands.measure("benchy with pins, level faces and `max_change`", models.stl("benchy"),
                   "optimal layers=240 pins=8.2,20,30.5 pin_flats=true max_change=0.02", 1, 500);
  commands.measure("benchy within an hour", models.stl("benchy"),
                   "optimal machine=filament max_time=1h", no_target, no_target);

  const std::string fewest =
      "profile min_layer=0.05 max_layer=0.15 z_step=2um first_layer=0 tolerance=0.065 "
      "pin_flats=false ";
  const double built_in =
      commands.measure("elephant58, fewest layers", models.stl("elephant58"), fewest, 0.4, 300);
  commands.node_share("the solver's share of that", "plan/plan", 0.02);
  commands.measure("the same from the formula `abs(nz)`", models.stl("elephant58"),
                   fewest + "metric=formula density=abs(nz)", 3 * built_in, no_target);
  commands.measure("bunny50 by way of 0.1 mm voxels", models.stl("bunny50"), "voxel voxel=0.1", 5,
                   1000);
  commands.measure("benchy with saliency", models.stl("benchy"),
                   "optimal layers=240 weights=saliency", 3, no_target);
  const std::string bunny_layers = "contours layer=0.15 first_layer=0 contour=";
  commands.measure("bunny50 in 0.15 mm layers, middle sections with their errors and files",
                   models.stl("bunny50"), bunny_layers + "middle", no_target, no_target);
  commands.measure("the same by `medial`", models.stl("bunny50"), bunny_layers + "medial", 5, 500);
  commands.measure("benchy in 240 layers, middle sections with their errors and files",
                   models.stl("benchy"), "contours layer=0.2 contour=middle", no_target, no_target);
  commands.node_share("the sections' share of that", "cut", 0.1);
  const std::string search =
      "orient min_layer=0.05 max_layer=0.15 z_step=2um first_layer=0 tolerance=0.065 ";
  commands.measure("bunny50, 1000 directions", models.stl("bunny50"), search, 1, no_target);
  const double two = commands.measure("elephant58, 1000 directions", models.stl("elephant58"),
                                      search + "--threads=2", 5, 500, 3);
  const double one = commands.measure("the same on one thread", models.stl("elephant58"),
                                      search + "--threads=1", no_target, no_target, 3);
  commands.row("two threads again, against that over 1.7", two, "", one / 1.7, "", true);
  commands.measure("upper-arm.step, planned", models.original("upper-arm.step"),
                   "exact contours=false", 3, no_target, 3);
  commands.measure("the same with its exact contours", models.original("upper-arm.step"), "exact",
                   15, 1000, 3);
  for (const std::string pipeline : {"handoff", "fdm", "resin"})
    commands.measure("benchy through `" + pipeline + "`", models.stl("benchy"), pipeline, no_target,
                     no_target);
  return against_earlier_build(commands.folder, commands.jobs) && commands.all_met;
}

}  // namespace slicegraph::bench
