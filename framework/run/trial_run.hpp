#pragma once

#include "framework/graph/job.hpp"

namespace slicegraph {

/// Gives each node with `timed_by` the means to run its stages. They need nothing of the job.
void prepare_trials(Job& job);

}  // namespace slicegraph
