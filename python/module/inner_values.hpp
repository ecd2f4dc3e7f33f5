#pragma once
#include "framework/graph/job.hpp"

namespace slicegraph::python {

/// Adds outputs for the values on a job's inner wires that a script may want, where the job has
/// them and its pipeline has no output of that name, such as `cost`, `mesh` and `toolpaths`. No
/// node runs that would not have.
void keep_inner_values(Job& job);

}  // namespace slicegraph::python
