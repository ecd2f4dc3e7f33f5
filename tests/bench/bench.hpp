#pragma once
#include <functional>
#include <nlohmann/json.hpp>
#include <string>

#include "helpers/process.hpp"
#include "models/real_models.hpp"
#include "support/text.hpp"

// Each part prints a Markdown table, and returns whether its targets were met.
namespace slicegraph::bench {

/// The error table and the solver, against the paper's algorithms on the same threads.
bool against_paper(const RealModels& models);
/// Whole commands: time and peak memory.
bool whole_commands(const RealModels& models);
/// Saliency, and the weighted error table against the plain one.
bool with_weights(const RealModels& models);
/// The as-built error of uniform layers, of other slicers' and of ours, in the same time.
bool against_peers(const RealModels& models);
/// The speed of `simulate`.
bool simulation(const RealModels& models);
/// What a thick core and followed tops gain as built, and how long they take to make.
bool beyond_flat(const RealModels& models);
/// G-code and resin files, beside other slicers.
bool printing(const RealModels& models);
/// Plans within a time: their speed, the estimate against the file, and the gain over uniform
/// layers.
bool time_budgets(const RealModels& models);
/// Sweeps, and runs from the cache.
bool experiments(const RealModels& models);
/// How soon the studio answers, in Chromium.
bool studio(const RealModels& models);
/// Ten times the triangles, the height, the objects and the plates, in every pipeline.
bool ten_times(const RealModels& models);
/// Which share of the models in the folder SLICEGRAPH_FILES plan, and the slowest ten.
bool real_files(const RealModels& models);
/// `improve` on a large project.
bool slicer_project(const RealModels& models);
/// The Python module, against the C++ API and the built-in metric.
bool python(const RealModels& models);
/// A measured table, a NumPy metric in `orient`, and `calibrate`.
bool lab_loop(const RealModels& models);
/// The profiles of many directions, and the whole search, on a GPU and on the CPU.
bool on_gpu(const RealModels& models);
/// Input past the limits.
bool refusals(const RealModels& models);

/// How much sooner whole commands end than by the program of the last release. Without `jobs`, all
/// are run.
bool against_release(const RealModels& models, const std::filesystem::path& release,
                     const std::vector<std::string>& jobs);
std::vector<std::string> release_jobs();

struct TimedJob {
  std::string name;
  Arguments command;
  int runs = 0;
};
/// The same commands by the program that SLICEGRAPH_BASELINE names, if it is set.
bool against_earlier_build(const Scratch& folder, const std::vector<TimedJob>& jobs);

struct Usage {
  double seconds = 0;  ///< The median.
  double megabytes = 0;
};
/// Runs a program once for its peak memory, and then `runs` times.
Usage usage_of(const Scratch& folder, const Arguments& command, int runs);
void require_success(const Exit& outcome);
/// The plan.json that a pipeline and its values give.
nlohmann::json plan_of(const Scratch& folder, const std::string& model, const Arguments& job);

struct Print {
  double seconds = 0;
  double error = 0;
};
/// What `fdm` builds with these values, by `simulate`.
Print print_of(const Scratch& folder, const std::string& model, const Arguments& values);

/// Writes plan/, and scan.ply with known faults. Its holes take about a tenth of the points.
void make_scan(const Scratch& folder, const std::string& model, int points);

bool has_cura();
/// It writes plan.gcode, in layers of 0.2 mm unless the settings vary them.
Arguments cura_command(const std::string& model, const Arguments& settings);

/// The median time of `action` in seconds.
double median_seconds(int runs, const std::function<void()>& action);

/// "ok" or "MISSED"; the latter also clears `all_met`.
std::string verdict(bool met, bool& all_met);

}  // namespace slicegraph::bench
