#pragma once

#include "framework/graph/job.hpp"

namespace slicegraph {

/// Finds the stages between the node of `input` and the port `result`, and wires what they need
/// from elsewhere to that input, so that it is at hand before any trial. Adds them to the job's
/// trials, or else adds a fault.
/// @pre The job has the links of all nodes that are on, and `order` is an order of those.
void add_trial(Job& job, const PortRef& input, const PortRef& result, const Place& place,
               const std::vector<std::size_t>& order);

}  // namespace slicegraph
