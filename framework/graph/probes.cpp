#include "framework/graph/probes.hpp"

namespace slicegraph {

std::vector<std::size_t> main_nodes(const Job& job) {
  std::vector<std::size_t> nodes = job.order;
  std::erase_if(nodes, [&](std::size_t node) {
    return job.loop_of[node] != no_loop || !job.pipeline.nodes[node].label.empty();
  });
  return nodes;
}

std::optional<Link> last_output(const Job& job, const std::vector<std::size_t>& nodes,
                                const Probe& probe) {
  for (std::size_t i = nodes.size(); i-- > 0;) {
    const FlatNode& node = job.pipeline.nodes[nodes[i]];
    if (!probe.use.empty() && node.about.name != probe.use) continue;
    const auto& slots = node.instance->output_slots;
    for (std::size_t port = 0; port < slots.size(); ++port) {
      const auto& info = slots[port]->info;
      if (info.type == probe.type && (probe.port.empty() || info.name == probe.port))
        return Link{.from = {nodes[i], port}};
    }
  }
  return std::nullopt;
}

void apply_probes(Job& job, const std::vector<Probe>& probes, Extent extent) {
  std::vector<std::size_t> nodes = main_nodes(job);
  const auto writes = [&](std::size_t node) {
    return has_effects(*job.pipeline.nodes[node].instance);
  };
  if (extent == Extent::probes_alone) {
    std::erase_if(nodes, [&](std::size_t node) {
      return writes(node) || std::ranges::any_of(job.ancestors[node], writes);
    });
  }
  const auto listed = std::exchange(job.outputs, {});
  std::vector<std::size_t> wanted;
  for (const Probe& probe : probes) {
    std::optional<Link> link = last_output(job, nodes, probe);
    if (const auto own = listed.find(probe.name); own != listed.end()) {
      const auto [node, port] = own->second.from;
      if (std::ranges::count(nodes, node) > 0 &&
          job.pipeline.nodes[node].instance->output_slots[port]->info.type == probe.type)
        link = own->second;
    }
    if (!link) continue;
    job.outputs[probe.name] = *link;
    wanted.push_back(link->from.node);
  }
  if (extent == Extent::probes_alone) run_only(job, wanted);
}

void run_only(Job& job, const std::vector<std::size_t>& wanted) {
  std::vector<bool> is_needed(job.pipeline.nodes.size());
  for (const std::size_t node : wanted) {
    is_needed[node] = true;
    for (const std::size_t ancestor : job.ancestors[node]) is_needed[ancestor] = true;
  }
  const auto is_spare = [&](std::size_t node) { return !is_needed[node]; };
  std::erase_if(job.order, is_spare);
  std::erase_if(job.links, [&](const Link& link) { return is_spare(link.to.node); });
  std::erase_if(job.outputs, [&](const auto& output) { return is_spare(output.second.from.node); });
  std::erase_if(job.trials, [&](const TrialStages& stages) { return is_spare(stages.input.node); });
}

}  // namespace slicegraph
