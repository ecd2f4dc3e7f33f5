#include "framework/graph/loops.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace slicegraph {

void find_loops(Job& job) {
  FlatPipeline& flat = job.pipeline;
  job.loop_of.assign(flat.nodes.size(), no_loop);
  const auto fault = [&](std::size_t node, std::string_view what) {
    flat.faults.push_back(
        {flat.nodes[node].place, fmt::format("node '{}' {}", flat.nodes[node].id, what)});
  };
  // Links are in the order of their readers, so each source has been settled.
  for (const Link& link : job.links) {
    const int source_loop = job.loop_of[link.from.node];
    if (link.gathers != no_loop && link.gathers != source_loop)
      fault(link.from.node,
            "gives an output of a pipeline with 'each', but does not depend on the item");
    int& own = job.loop_of[link.to.node];
    for (const int loop : {link.gathers == no_loop ? source_loop : no_loop, link.scatters}) {
      if (loop == no_loop) continue;
      if (own != no_loop && own != loop)
        fault(link.to.node, "depends on the items of two lists; 'each' does not nest");
      own = loop;
    }
  }
  for (const Link& link : job.links) {
    const int loop = job.loop_of[link.to.node];
    if (loop == no_loop || (job.loop_of[link.from.node] == loop && link.gathers == no_loop))
      continue;
    const auto is_member = [&](std::size_t node) { return job.loop_of[node] == loop; };
    if (is_member(link.from.node) || std::ranges::any_of(job.ancestors[link.from.node], is_member))
      fault(link.to.node, "runs for each item, but needs the results for all of them");
  }
  for (const std::size_t node : job.order) {
    if (job.loop_of[node] != no_loop && writes_a_file(*flat.nodes[node].instance))
      fault(node, "would write the same file for each item");
  }
}

}  // namespace slicegraph
