#include "framework/graph/inspect.hpp"

#include "framework/pipeline/param_values.hpp"

namespace slicegraph {
namespace {

bool needs_only_values(const NodeType& type) {
  const auto node = type.make();
  return std::ranges::none_of(node->param_slots, [](const ParamSlot* slot) {
    return slot->info.required &&
           (slot->info.type == ParamType::program || slot->info.type == ParamType::input_file);
  });
}

/// The nodes of a parameter's family that can stand in the pipeline, by their last names.
std::vector<std::string> fitting_nodes(const std::string& pipeline, const ParamDecl& decl,
                                       Catalog& catalog) {
  std::vector<std::string> names;
  for (const NodeType& type : catalog.registry.nodes_of(decl.family)) {
    std::string name(type.about.name.substr(decl.family.size() + 1));
    try {
      std::ignore = prepare({pipeline, {{decl.info.name, name}}}, catalog, Purpose::inspect);
      if (needs_only_values(type)) names.push_back(std::move(name));
    } catch (const InvalidPipeline&) {
      continue;
    }
  }
  return names;
}

Outline::Param outline_of(const PublicParam& param, const Job& job) {
  const ParamDecl& decl = param.decl;
  const std::string& name = decl.info.name;
  Outline::Param result{
      .info = decl.info,
      .takes = describe_type(decl.info),
      .value = param.setting.is_set() || !source_of(param, job).empty()
                   ? value_in_effect(param, job)
                   : "",
      .source = source_of(param, job),
      .names_a_part = !decl.family.empty() || !decl.preset.is_null() || decl.or_node,
      .has_effect = job.pipeline.steering.contains(name) || job.pipeline.decisive.contains(name)};
  bool node_runs = false;
  for (std::size_t index = 0; index < job.pipeline.nodes.size() && !node_runs; ++index) {
    const FlatNode& node = job.pipeline.nodes[index];
    const bool takes_it = std::ranges::any_of(node.settings, [&](const Setting& setting) {
      return std::ranges::count(setting.sources, name) > 0;
    });
    if (result.part.empty() && std::ranges::count(node.deciders, name) > 0) result.part = node.part;
    if (!takes_it) continue;
    node_runs = std::ranges::count(job.order, index) > 0;
    if (!result.node.empty() && !node_runs) continue;
    result.node = node.id;
    result.part = node.part;
  }
  result.has_effect = result.has_effect || node_runs;
  return result;
}

}  // namespace

std::string value_in_effect(const PublicParam& param, const Job& job) {
  std::string value = as_typed(param.setting.value);
  const auto bound = job.parameters.find(param.decl.info.name);
  if (bound != job.parameters.end() && !bound->second.value.settled_by.empty())
    value = as_typed(bound->second.value);
  const std::string family = param.decl.family + ".";
  if (!param.decl.family.empty() && value.starts_with(family)) value.erase(0, family.size());
  return value;
}

std::string source_of(const PublicParam& param, const Job& job) {
  const auto bound = job.parameters.find(param.decl.info.name);
  if (bound != job.parameters.end() && !bound->second.value.settled_by.empty())
    return bound->second.value.settled_by;
  if (param.setting.preset) return "the " + param.setting.preset->named_by;
  return param.setting.origin == Origin::given && param.setting.is_set() ? "the command line" : "";
}

Outline outline_of(const Job& job) {
  Outline outline;
  for (const PublicParam& param : job.pipeline.params) {
    if (!param.is_idle) outline.params.push_back(outline_of(param, job));
  }
  for (const Link& link : job.links)
    outline.wires.emplace(job.pipeline.nodes[link.from.node].id,
                          job.pipeline.nodes[link.to.node].id);
  return outline;
}

std::vector<std::string> names_for(const std::string& pipeline, const std::string& param,
                                   Catalog& catalog) {
  const Job job = prepare({pipeline}, catalog, Purpose::inspect);
  const auto found = std::ranges::find(job.pipeline.params, param,
                                       [](const PublicParam& each) { return each.decl.info.name; });
  if (found == job.pipeline.params.end()) return {};
  if (!found->decl.family.empty()) return fitting_nodes(pipeline, found->decl, catalog);
  // Such a parameter stands in a `use` like "contour.${contour}".
  if (job.pipeline.steering.contains(param) &&
      std::ranges::count(catalog.registry.families(), param) > 0 && found->decl.preset.is_null()) {
    return fitting_nodes(pipeline, {.info = found->decl.info, .family = param}, catalog);
  }
  if (found->decl.preset.is_null()) return found->decl.info.choices;
  std::vector<std::string> names = catalog.library.shipped_names(found->decl.preset.text);
  for (std::string& name : names) name = std::filesystem::path(name).filename();
  return names;
}

}  // namespace slicegraph
