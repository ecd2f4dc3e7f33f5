#pragma once
#include <string>
#include <vector>

#include "framework/graph/job.hpp"

// The questions about a pipeline's shape. Boost.Graph stays behind this header.
namespace slicegraph {

/// Works out which nodes are on and needed, and fills in the job's order, links and ancestors.
/// Cycles, wires of the wrong type and open inputs become faults of its pipeline.
/// @return for each node, whether it is on.
std::vector<bool> schedule(Job& job, Purpose purpose);

/// The job as Graphviz DOT. Nodes that do not run and wires that are off are dashed, or left out.
[[nodiscard]] std::string to_dot(const Job& job, bool with_idle_nodes);

}  // namespace slicegraph
