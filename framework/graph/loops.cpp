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
  // The loop in which a link's value is the same for all items of any further loop.
  const auto loop_of_source = [&](const Link& link) {
    return link.gathers == no_loop ? job.loop_of[link.from.node] : flat.outer_loops[link.gathers];
  };
  // Links are in the order of their readers, so each source has been settled.
  for (const Link& link : job.links) {
    const bool has_items = std::ranges::count(job.links, link.gathers, &Link::scatters) > 0;
    if (link.gathers != no_loop && (link.gathers != job.loop_of[link.from.node] || !has_items))
      fault(link.from.node,
            "gives an output of a pipeline with 'each', but does not depend on the item");
    int& own = job.loop_of[link.to.node];
    for (const int loop : {loop_of_source(link), link.scatters}) {
      if (job.is_within(loop, own)) {
        own = loop;
      } else if (!job.is_within(own, loop)) {
        fault(link.to.node,
              "depends on the items of two lists, of which neither is within the other");
      }
    }
  }

  for (const Link& link : job.links) {
    const int loop = job.loop_of[link.to.node];
    if (loop == no_loop || loop_of_source(link) == loop) continue;
    const auto is_member = [&](std::size_t node) { return job.is_within(job.loop_of[node], loop); };
    if (is_member(link.from.node) || std::ranges::any_of(job.ancestors[link.from.node], is_member))
      fault(link.to.node, "runs for each item, but needs the results for all of them");
  }

  for (const std::size_t node : job.order) {
    if (job.loop_of[node] != no_loop && writes_a_file(*flat.nodes[node].instance))
      fault(node, "would write the same file for each item");
  }
}

}  // namespace slicegraph
