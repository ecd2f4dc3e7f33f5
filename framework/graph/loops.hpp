#pragma once
#include "framework/graph/job.hpp"

namespace slicegraph {

/// Finds which of the nodes that run do so once for each item of a list: those that depend on the
/// item. The other nodes of the same pipeline run only once. Fills in the job's loops, and faults.
void find_loops(Job& job);

}  // namespace slicegraph
