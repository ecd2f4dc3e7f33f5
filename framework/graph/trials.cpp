#include "framework/graph/trials.hpp"

#include <fmt/core.h>
#include <algorithm>

namespace slicegraph {

void add_trial(Job& job, const PortRef& input, const PortRef& result, const Place& place,
               const std::vector<std::size_t>& order) {
  FlatPipeline& flat = job.pipeline;
  const auto fault = [&](std::size_t node, std::string_view what) {
    flat.faults.push_back({place, fmt::format("timed_by cannot time a trial through '{}': it {}",
                                              flat.nodes[node].id, what)});
  };
  // Links are in the order of their readers.
  std::vector<bool> follows(flat.nodes.size());
  for (const Link& link : job.links) {
    if (link.from.node == input.node || follows[link.from.node]) follows[link.to.node] = true;
  }
  if (!follows[result.node]) return fault(result.node, "does not follow from what is to be timed");
  std::vector<bool> is_stage(flat.nodes.size());
  is_stage[result.node] = true;
  std::for_each(job.links.rbegin(), job.links.rend(), [&](const Link& link) {
    if (is_stage[link.to.node] && follows[link.from.node]) is_stage[link.from.node] = true;
  });

  TrialStages stages{input, result};
  std::ranges::copy_if(order, std::back_inserter(stages.nodes),
                       [&](std::size_t node) { return is_stage[node]; });
  std::ranges::copy_if(job.links, std::back_inserter(stages.links),
                       [&](const Link& link) { return is_stage[link.to.node]; });
  for (const Link& link : stages.links) {
    const bool is_inner = is_stage[link.from.node] || link.from.node == input.node;
    if (is_inner && (link.gathers != no_loop || link.scatters != no_loop))
      return fault(link.to.node, "is part of an 'each'");
    if (link.from.node == input.node && link.from.port != 0)
      return fault(link.to.node, "reads a further output of the node that makes the trial");
  }

  std::vector<Wire>& wires = flat.nodes[input.node].instance->input_slots[input.port]->wires;
  wires.front().on = true;
  for (const Link& link : stages.links) {
    if (is_stage[link.from.node] || link.from.node == input.node) continue;
    job.links.push_back({link.from, input, wires.size(), link.gathers, link.scatters});
    wires.emplace_back();
  }
  job.trials.push_back(std::move(stages));
}

}  // namespace slicegraph
