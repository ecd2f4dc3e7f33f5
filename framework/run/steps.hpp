#pragma once
#include <set>

#include "framework/graph/job.hpp"

namespace slicegraph {

/// What runs as one task and is cached as one result: a node, or all the nodes of a loop.
struct Step {
  std::vector<std::size_t> nodes;
  int loop = no_loop;
  std::set<std::size_t> sources;  ///< The steps that it reads from.
  /// The links to other steps, each with that step.
  std::vector<std::pair<const Link*, std::size_t>> outflow;
  std::vector<std::string> outputs;  ///< Those of the pipeline's that it gives.
};

/// What runs for each item of a loop, or with `no_loop` once: its own nodes, and each loop within
/// it as one, all after their sources. Only `nodes` and `loop` are set.
[[nodiscard]] std::vector<Step> steps_within(const Job& job, int loop);

/// The steps of a job, each after its sources.
[[nodiscard]] std::vector<Step> steps_of(const Job& job);

}  // namespace slicegraph
