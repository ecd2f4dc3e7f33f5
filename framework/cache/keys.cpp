#include "framework/cache/keys.hpp"

namespace slicegraph {
namespace {

void add_params(Digest& digest, const Node& node, const JobKeys& keys) {
  for (const ParamSlot* param : node.param_slots) {
    // Nodes may treat a default otherwise than the same value when it is stated.
    digest.add(param->info.name)
        .add(static_cast<int>(param->value.origin))
        .add(param->value.is_assumed)
        .add(param->value.is_cleared);
    for (const ParamValue::Item& item : param->value.overridden) digest.add(item.text);
    const bool is_parsed = param->info.type < ParamType::text;
    for (const ParamValue::Item& item : param->value.items) {
      digest.add(item.key)
          .add(item.number)
          .add(param->info.type == ParamType::amount && item.has_unit);
      if (!is_parsed) digest.add(item.text);
      if (param->info.type != ParamType::input_file && param->info.type != ParamType::program)
        continue;
      if (const auto file = keys.files.find(item.text); file != keys.files.end())
        digest.add(file->second.hash);
    }
  }
}

void add_node(Digest& digest, const FlatNode& node, const JobKeys& keys, Catalog& catalog) {
  digest.add(catalog.registry.build_of(family_of(node.about.name))).add(node.about.name);
  add_params(digest, *node.instance, keys);
  for (const InputSlot* input : node.instance->input_slots) {
    digest.add(input->info.name);
    // A node that takes a list of wires sees their names.
    if (!input->info.many) continue;
    for (const Wire& wire : input->wires) digest.add(wire.name).add(wire.on);
  }
}

/// What a node makes depends on the stages that it is timed by, and on how those are wired.
void add_stages(Digest& digest, const TrialStages& stages, const Job& job, const JobKeys& keys,
                Catalog& catalog) {
  for (const std::size_t node : stages.nodes)
    add_node(digest, job.pipeline.nodes[node], keys, catalog);
  const auto add_port = [&](const PortRef& port) {
    digest
        .add(static_cast<double>(std::ranges::find(stages.nodes, port.node) - stages.nodes.begin()))
        .add(static_cast<double>(port.port));
  };
  add_port(stages.result);
  for (const Link& link : stages.links) {
    add_port(link.from);
    add_port(link.to);
    digest.add(link.from.node == stages.input.node);
  }
}

}  // namespace

bool JobKeys::files_are_unchanged() const {
  return std::ranges::all_of(
      files, [](const auto& file) { return file_stamp(file.first) == file.second.stamp; });
}

JobKeys keys_of(const Job& job, Catalog& catalog) {
  JobKeys keys{std::vector<Hash>(job.pipeline.nodes.size())};
  for (const auto& path : job.input_files) keys.files[path] = catalog.hashes.of(path);

  // Links are in the order of their readers.
  auto link = job.links.begin();
  for (const std::size_t index : job.order) {
    const FlatNode& node = job.pipeline.nodes[index];
    Digest digest;
    digest.add(catalog.build);
    add_node(digest, node, keys, catalog);
    for (const TrialStages& stages : job.trials) {
      if (stages.input.node == index) add_stages(digest, stages, job, keys, catalog);
    }
    for (; link != job.links.end() && link->to.node == index; ++link) {
      digest.add(keys.nodes[link->from.node])
          .add(link->gathers != no_loop)
          .add(link->scatters != no_loop);
      for (const std::size_t position : {link->from.port, link->to.port, link->wire})
        digest.add(static_cast<double>(position));
    }
    keys.nodes[index] = digest.hash();
  }
  return keys;
}

}  // namespace slicegraph
