#include "framework/graph/twins.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace slicegraph {
namespace {

/// Text that is the same for two nodes only if their results are, given the same sources.
std::string signature_of(const FlatNode& node) {
  std::string text(node.about.name);
  const auto add = [&](const std::string& word) {
    text += fmt::format(" {}:{}", word.size(), word);
  };
  for (const ParamSlot* param : node.instance->param_slots) {
    text += fmt::format("\n{} {} {}", static_cast<int>(param->value.origin),
                        param->value.is_assumed, param->value.is_cleared);
    for (const ParamValue::Item& item : param->value.items) {
      add(item.key);
      add(item.text);
    }
  }
  for (const InputSlot* input : node.instance->input_slots) {
    text += '\n';
    if (!input->info.many) continue;
    for (const Wire& wire : input->wires) add(wire.name);
  }
  return text;
}

}  // namespace

void merge_twins(Job& job) {
  const std::vector<FlatNode>& nodes = job.pipeline.nodes;
  std::vector<std::size_t> original(nodes.size());
  std::iota(original.begin(), original.end(), 0);
  std::map<std::string, std::size_t> seen;

  // Links are in the order of their readers, so each source has been settled.
  auto link = job.links.begin();
  for (const std::size_t index : job.order) {
    std::string signature = signature_of(nodes[index]);
    for (; link != job.links.end() && link->to.node == index; ++link) {
      link->from.node = original[link->from.node];
      signature += fmt::format("\n{} {} {} {} {} {}", link->from.node, link->from.port,
                               link->to.port, link->wire, link->gathers, link->scatters);
    }
    const Node& node = *nodes[index].instance;
    const auto involves_it = [&](const TrialStages& stages) {
      return stages.input.node == index || std::ranges::count(stages.nodes, index) > 0;
    };
    if (has_effects(node) || !node.is_reproducible || std::ranges::any_of(job.trials, involves_it))
      continue;
    original[index] = seen.try_emplace(std::move(signature), index).first->second;
    if (original[index] != index) job.twins.push_back(index);
  }
  if (job.twins.empty()) return;

  const auto is_twin = [&](std::size_t node) { return original[node] != node; };
  std::erase_if(job.order, is_twin);
  std::erase_if(job.links, [&](const Link& each) { return is_twin(each.to.node); });
  for (auto& output : job.outputs) output.second.from.node = original[output.second.from.node];
  for (std::vector<std::size_t>& ancestors : job.ancestors) {
    std::vector<bool> is_ancestor(nodes.size());
    for (const std::size_t node : ancestors) is_ancestor[original[node]] = true;
    ancestors.clear();
    std::ranges::copy_if(job.order, std::back_inserter(ancestors),
                         [&](std::size_t node) { return is_ancestor[node]; });
  }
}

}  // namespace slicegraph
