#pragma once
#include <nlohmann/json_fwd.hpp>

#include "framework/cache/product.hpp"
#include "framework/pipeline/expand.hpp"
#include "slicegraph/run.hpp"

// One run of a sweep, and its folder `runs/ID`. The run counts as done once row.json is there,
// which is written last and whole.
namespace slicegraph {

/// How a sweep makes its runs. It is handed to workers and to a cluster's tasks.
struct SweepSettings {
  std::string output;  ///< Absolute.
  int threads = 0;
  double memory = 0;      ///< Bytes; 0 for most of the machine's.
  double time_limit = 0;  ///< Seconds for each run; 0 for none.
  bool use_cache = true;
  bool allow_programs = false;
};

struct SweepRun {
  std::string id;
  /// A hash of the user's files and plugins that it depends on. A row with another is out of date.
  std::string stamp;
  std::vector<std::string> words;  ///< The pipeline, and then `name=value`.
  /// The low halves of those of its nodes' keys that other runs have too.
  std::vector<std::uint64_t> shared;
  /// Why it cannot start, if it cannot. Its folder is then left alone: a model may only be out of
  /// reach for now.
  std::string obstacle;

  [[nodiscard]] Request request() const;
  [[nodiscard]] std::filesystem::path folder(const SweepSettings& settings) const;
  /// It repeats the run, in the experiment's folder.
  [[nodiscard]] std::string command(const SweepSettings& settings) const;
};

struct Row {
  std::string status;  ///< ok, failed, crashed, timeout or out_of_memory.
  std::string message;
  Figures figures;
  std::vector<std::string> warnings;
  double seconds = 0;
  double work_seconds = 0;  ///< Its nodes' own times, also of those that it did not have to run.
  std::string version = SLICEGRAPH_VERSION;
  ReadFiles read;  ///< A row is out of date once one of these has changed.
};

/// Removes what an earlier attempt left.
void clear_run(const SweepRun& run, const SweepSettings& settings);
/// Writes repeat.sh and row.json.
void write_row(const SweepRun& run, const SweepSettings& settings, const Row& row);
/// Nothing if there is none, or it is damaged or out of date.
/// @throws BadInput if it is of a newer format.
[[nodiscard]] std::optional<Row> read_row(const SweepRun& run, const SweepSettings& settings);

void to_json(nlohmann::json& json, const SweepSettings& settings);
void from_json(const nlohmann::json& json, SweepSettings& settings);
void to_json(nlohmann::json& json, const SweepRun& run);
void from_json(const nlohmann::json& json, SweepRun& run);

}  // namespace slicegraph
