#include "inner_values.hpp"
#include "framework/graph/probes.hpp"

#include <algorithm>

namespace slicegraph::python {
namespace {

std::optional<Link> input_of(const Job& job, std::size_t node, std::string_view type) {
  const auto& slots = job.pipeline.nodes[node].instance->input_slots;
  for (const Link& link : job.links) {
    if (link.to.node == node && slots[link.to.port]->info.type == type)
      return Link{.from = link.from};
  }
  return std::nullopt;
}

/// The cost that is planned by: that of the goal, or else of the first node that makes a plan.
void keep_cost(Job& job, const std::vector<std::size_t>& nodes) {
  for (const char* made : {"Goal", "Plan"}) {
    for (const std::size_t node : nodes) {
      if (!last_output(job, {node}, {.type = made})) continue;
      const auto cost = input_of(job, node, "SliceCost");
      const auto limits = input_of(job, node, "Limits");
      if (!cost || !limits) continue;
      job.outputs.try_emplace("cost", *cost);
      job.outputs.try_emplace("limits", *limits);
      return;
    }
  }
}

/// Later nodes refine what earlier ones give, so the last value of a type is the one that counts.
void keep_last(Job& job, const std::vector<std::size_t>& nodes, const char* name,
               std::string_view type) {
  if (const auto link = last_output(job, nodes, {.type = type}))
    job.outputs.try_emplace(name, *link);
}

}  // namespace

void keep_inner_values(Job& job) {
  const std::vector<std::size_t> nodes = main_nodes(job);
  keep_cost(job, nodes);
  for (const auto& [name, type] : {std::pair{"mesh", "Mesh"},
                                   {"limits", "Limits"},
                                   {"cost", "SliceCost"},
                                   {"plan", "Plan"},
                                   {"curve", "PlanFamily"},
                                   {"layers", "Layers"},
                                   {"toolpaths", "Toolpaths"},
                                   {"columns", "Columns"},
                                   {"surface", "Surface"},
                                   {"volume", "Volume"},
                                   {"masks", "ScreenMasks"},
                                   {"poses", "Poses"},
                                   {"outcome", "Outcome"}})
    keep_last(job, nodes, name, type);
  // The user's weights come first. Later ones are discounts, or the tolerances of regions.
  std::vector<std::size_t> sources(nodes.rbegin(), nodes.rend());
  std::erase_if(sources, [&](std::size_t node) {
    const std::string_view name = job.pipeline.nodes[node].about.name;
    return !name.ends_with(".weights") &&
           (!name.starts_with("weight.") || name.ends_with("tolerances"));
  });
  keep_last(job, sources, "weights", "Weights");
}

}  // namespace slicegraph::python
