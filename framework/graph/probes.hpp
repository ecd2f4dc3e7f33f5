#pragma once
#include "framework/graph/job.hpp"
#include "slicegraph/command.hpp"

// Getting values out of the middle of a job.
namespace slicegraph {

/// The nodes that run once, and not for each item of a list.
[[nodiscard]] std::vector<std::size_t> main_nodes(const Job& job);

/// The output that fits the probe, of the last of `nodes` that has one.
[[nodiscard]] std::optional<Link> last_output(const Job& job, const std::vector<std::size_t>& nodes,
                                              const Probe& probe);

/// Makes the probes the job's only outputs.
void apply_probes(Job& job, const std::vector<Probe>& probes, Extent extent);

/// Takes all nodes out of the job but for `wanted` and those that they depend on.
void run_only(Job& job, const std::vector<std::size_t>& wanted);

}  // namespace slicegraph
