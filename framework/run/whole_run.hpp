#pragma once
#include "framework/run/run_json.hpp"

// A run from its request to its files, as the command, a sweep and the library all make it.
namespace slicegraph {

/// A fault for each node that would start an outside program.
[[nodiscard]] std::vector<Fault> programs_in(const Job& job);

/// @throws BadInput, naming the first that cannot be read.
void require_input_files(const Job& job);

/// @throws InvalidPipeline, also for programs that are not allowed; BadInput for a missing input.
[[nodiscard]] Job prepare_run(const Request& request, Catalog& catalog, bool allow_programs);

/// Runs just the nodes that settle values from their inputs, so that the job's parameters are those
/// that a run would use. It leaves the job fit only to be looked at.
void settle_values(Job& job, Catalog& catalog, const Caches& caches);

/// Runs the job, adds run.json, and commits the folder. `approve` may throw to prevent that.
[[nodiscard]] RunRecord run_into(OutputFolder& folder, const Request& request, Job& job,
                                 Catalog& catalog, const RunOptions& options,
                                 const std::function<void(const Digests&)>& approve = {});

}  // namespace slicegraph
