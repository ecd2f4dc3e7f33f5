#pragma once
#include <filesystem>
#include <string>

#include "framework/run/run_json.hpp"
#include "framework/sweep/slurm.hpp"

// The commands of the program. Each prints its result, and throws if it cannot do its job.
namespace slicegraph {

struct SweepOptions {
  SweepSettings settings;
  bool retry = false;
  std::optional<SlurmSettings> slurm;
};

void run_command(Catalog& catalog, const Request& request, const RunSettings& settings,
                 const std::function<void(const Digests&)>& approve = {});
/// Makes the run that a run.json records. Returns false if its results differ.
[[nodiscard]] bool rerun_command(Catalog& catalog, const std::filesystem::path& record,
                                 RunSettings settings);
void check_command(Catalog& catalog, const Request& request);
void graph_command(Catalog& catalog, const Request& request, bool with_idle_nodes);
void nodes_command(Catalog& catalog);
/// A brief description explains only a pipeline's first parameters, and names the others.
void describe_command(Catalog& catalog, const Request& request, bool is_brief);
/// Prints the ways to complete the last word of a command line. `options` has those of each
/// command.
void complete_command(Catalog& catalog, std::string_view line,
                      const std::map<std::string, std::vector<std::string>>& options);
void schema_command(Catalog& catalog);
void cache_command(bool clear);
/// `request` names an experiment. Returns false if a run has gone wrong.
[[nodiscard]] bool sweep_command(Catalog& catalog, const Request& request, SweepOptions options);

}  // namespace slicegraph
