#include "framework/graph/inspect.hpp"

#include "framework/pipeline/guide.hpp"
#include "framework/pipeline/param_values.hpp"

namespace slicegraph {
namespace {

bool needs_only_values(const NodeType& type) {
  const auto node = type.make();
  return std::ranges::none_of(node->param_slots, [](const ParamSlot* slot) {
    return slot->info.required && is_file_or_program(slot->info);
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

Outline::Param outline_of(const PublicParam& param, const Job& job, const Yaml& groups) {
  const ParamDecl& decl = param.decl;
  const std::string& name = decl.info.name;
  const std::size_t group = group_of(name, groups, job.pipeline);
  Outline::Param result{
      .info = decl.info,
      .takes = describe_type(decl.info),
      .value = param.setting.is_set() || !source_of(param, job).empty()
                   ? value_in_effect(param, job)
                   : "",
      .source = source_of(param, job),
      .group = group < groups.items.size() ? groups.items[group].key : "",
      .names_a_part = !decl.family.empty() || !decl.preset.is_null() || decl.or_node ||
                      job.pipeline.naming.contains(name),
      .reaches_a_file = is_file_or_program(decl.info) || job.pipeline.reaching_files.contains(name),
      .has_effect = job.pipeline.steering.contains(name) || job.pipeline.decisive.contains(name)};
  for (const std::size_t index : job.active_nodes()) {
    for (const Setting& setting : job.pipeline.nodes[index].settings)
      result.has_effect |= std::ranges::count(setting.sources, name) > 0;
  }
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

Outline outline_of(const Job& job, Catalog& catalog) {
  const Yaml& groups = guide_section(catalog, "groups");
  Outline outline;
  for (const PublicParam& param : job.pipeline.params) {
    if (!param.is_idle) outline.params.push_back(outline_of(param, job, groups));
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
