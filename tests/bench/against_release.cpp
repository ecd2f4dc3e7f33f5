#include <fmt/core.h>
#include <sys/resource.h>
#include <cmath>

#include "bench.hpp"
#include "shapes/shapes.hpp"

namespace slicegraph::bench {
namespace {

struct Job {
  const char* name;
  const char* model;  ///< With an extension, a file as it is; without, one that is made.
  Arguments values;
  double least_ratio;
  int runs;                   ///< Of the release. This build gets at least three.
  double most_megabytes = 0;  ///< By default, what the release takes.
};

/// A job that was not to get faster may seem this much slower by noise alone.
constexpr double no_slower = 0.85;

const std::vector<Job> all_jobs{
    {"handoff", "benchy.3mf", {"handoff"}, no_slower, 15},
    {"resin", "benchy", {"resin"}, no_slower, 9},
    {"wrist", "wrist.step", {"exact"}, no_slower, 1},
    {"upper-arm", "upper-arm.step", {"exact"}, no_slower, 1},
    {"orient", "benchy", {"orient"}, no_slower, 9},
    {"contours", "benchy", {"contours"}, no_slower, 9},
    {"lattice", "lattice", {"contours"}, no_slower, 1},
    {"profile", "elephant58", {"profile", "z_step=2um"}, no_slower, 15},
    {"voxel", "bunny50", {"voxel"}, no_slower, 3},
    {"saliency", "benchy", {"optimal", "weights=saliency"}, no_slower, 5},
    {"fdm", "benchy", {"fdm"}, no_slower, 15},
    {"vase", "vase100", {"fdm"}, no_slower, 5},
    {"tall-vase", "vase1000", {"fdm", "build_volume=250,210,1100"}, 7, 1},
    {"man", "man193", {"handoff"}, 3, 3},
    {"fine-steps", "man193", {"handoff", "machine=ultimaker2", "max_time=3h"}, 3, 2, 200},
    {"orient-volume", "benchy", {"orient", "metric=volume_error"}, 4, 2},
    {"ball", "ball", {"orient", "directions=100"}, 5, 1},
    {"scan", "fine-elephant58", {"orient"}, no_slower, 1, 1500},
    {"simulate", "benchy", {"simulate", "gcode=printed/print.gcode"}, 2, 5}};

/// Leaning struts, so that every layer has a hundred outlines.
Mesh lattice() {
  constexpr int across = 10;
  std::vector<MeshData> struts;
  for (int row = 0; row < across; ++row) {
    for (int column = 0; column < across; ++column) {
      const Transform lean{{{{1, 0, 0.5 + 0.02 * column}, {0, 1, 0.3 + 0.02 * row}, {0, 0, 1}}},
                           {4.0 * column, 4.0 * row, 0}};
      struts.push_back(shapes::moved(shapes::lathe({{1.2, 0}, {0.6, 10}, {1.2, 20}}, 24), lean));
    }
  }
  return Mesh(shapes::together(struts));
}

/// Its wall waves, so that every height has a best thickness of its own.
Mesh vase(double height) {
  constexpr int rings = 100;
  std::vector<std::pair<double, double>> outline;
  for (int i = 0; i <= rings; ++i)
    outline.emplace_back(20 + 5 * std::sin(0.4 * i), height * i / rings);
  return Mesh(shapes::lathe(outline, 16));
}

std::filesystem::path model_named(const std::string& name, const RealModels& models,
                                  const Scratch& folder) {
  if (name == "lattice") return folder.write_stl("made.stl", lattice());
  if (name == "ball") return folder.write_stl("made.stl", Mesh(shapes::sphere(25, 896)));
  if (name.starts_with("vase"))
    return folder.write_stl("made.stl", vase(std::stod(name.substr(4))));
  return name.find('.') != std::string::npos ? models.original(name) : models.stl(name);
}

double cpu_seconds_of_children() {
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  const auto seconds = [](const timeval& time) {
    return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_usec) / 1e6;
  };
  return seconds(usage.ru_utime) + seconds(usage.ru_stime);
}

/// The least of each over several runs, since other work only ever adds to them.
struct Least {
  double seconds = 1e9;
  double cpu_seconds = 1e9;
  double megabytes = 1e9;

  void add_run(const Scratch& folder, const Arguments& command) {
    std::filesystem::remove_all(folder.path("out"));
    const double before = cpu_seconds_of_children();
    seconds = std::min(seconds, median_seconds(1, [&] {
                         const Measured run = run_measured(folder, command);
                         require_success(run.outcome);
                         megabytes = std::min(megabytes, run.megabytes);
                       }));
    cpu_seconds = std::min(cpu_seconds, cpu_seconds_of_children() - before);
  }
};

}  // namespace

std::vector<std::string> release_jobs() {
  std::vector<std::string> names(all_jobs.size());
  std::ranges::transform(all_jobs, names.begin(), &Job::name);
  return names;
}

bool against_release(const RealModels& models, const std::filesystem::path& release,
                     const std::vector<std::string>& jobs) {
  constexpr double least_gain_of_two_threads = 1.7;  // For jobs that take over a second.
  constexpr double memory_noise = 1.05;
  fmt::print(
      "\n| Job | Release, s | Now, s | Ratio | CPU, s | Ratio | Peak MB | One thread over two | "
      "Target | Speed | Memory | Threads |\n|---|---|---|---|---|---|---|---|---|---|---|---|\n");
  const Scratch folder;
  bool all_met = true;
  for (const Job& job : all_jobs) {
    if (!jobs.empty() && std::ranges::count(jobs, job.name) == 0) continue;
    const std::filesystem::path model = model_named(job.model, models, folder);
    if (job.values.front() == "simulate")
      require_success(Process(folder, {built_program(), "fdm", model, "-o", "printed"}).wait());
    const auto command = [&](const std::string& program, const char* threads) {
      return Arguments{program, "run"} + job.values +
             Arguments{"model=" + model.string(), "--no-cache", threads};
    };
    Least before;
    Least now;
    Least alone;
    for (int run = 0; run < std::max(3, job.runs); ++run) {
      if (run < job.runs) before.add_run(folder, command(release, "--threads=2"));
      now.add_run(folder, command(built_program(), "--threads=2"));
      if (run == 0 || now.seconds < 2)
        alone.add_run(folder, command(built_program(), "--threads=1"));
    }
    const double ratio = before.seconds / now.seconds;
    const double gain = alone.seconds / now.seconds;
    const double most_megabytes =
        job.most_megabytes > 0 ? job.most_megabytes : memory_noise * before.megabytes;
    fmt::print(
        "| {} | {:.3f} | {:.3f} | {:.2f} | {:.2f} → {:.2f} | {:.2f} | {:.0f} → {:.0f} | {:.2f} | "
        "{} | {} | {} | {} |\n",
        job.name, before.seconds, now.seconds, ratio, before.cpu_seconds, now.cpu_seconds,
        before.cpu_seconds / now.cpu_seconds, before.megabytes, now.megabytes, gain,
        job.least_ratio, verdict(ratio >= job.least_ratio, all_met),
        verdict(now.megabytes <= most_megabytes, all_met),
        now.seconds > 1 ? verdict(gain >= least_gain_of_two_threads, all_met) : "");
  }
  return all_met;
}

}  // namespace slicegraph::bench
