#include "framework/graph/inspect.hpp"

#include <nlohmann/json.hpp>

#include "framework/pipeline/param_values.hpp"

namespace slicegraph {
namespace {

using Json = nlohmann::ordered_json;

/// The nodes of a parameter's family whose ports fit the pipeline, by their last names.
std::vector<std::string> fitting_nodes(const std::string& pipeline, const ParamDecl& decl,
                                       Catalog& catalog) {
  std::vector<std::string> names;
  for (const NodeType& type : catalog.registry.nodes_of(decl.family)) {
    const std::string name(type.about.name.substr(decl.family.size() + 1));
    try {
      std::ignore = prepare({pipeline, {{decl.info.name, name}}}, catalog, Purpose::inspect);
      if (std::ranges::none_of(type.make()->param_slots, [](const ParamSlot* slot) {
            return slot->info.type == ParamType::program;
          }))
        names.push_back(name);
    } catch (const InvalidPipeline&) {
      continue;
    }
  }
  return names;
}

std::vector<std::string> choices_for(const std::string& pipeline, const ParamDecl& decl,
                                     Catalog& catalog) {
  if (!decl.family.empty()) return fitting_nodes(pipeline, decl, catalog);
  if (decl.preset.is_null()) return decl.info.choices;
  std::vector<std::string> names = catalog.library.shipped_names(decl.preset.text);
  for (std::string& name : names) name = std::filesystem::path(name).filename();
  return names;
}

}  // namespace

std::string inspection_json(const Request& request, Catalog& catalog) {
  const Job job = prepare(request, catalog, Purpose::inspect);
  Json json{{"params", Json::array()}, {"nodes", Json::array()}};
  for (const PublicParam& param : job.pipeline.params) {
    const ParamInfo& info = param.decl.info;
    const char* named = !param.decl.family.empty()     ? "node"
                        : !param.decl.preset.is_null() ? "preset"
                                                       : nullptr;
    std::string value = as_typed(param.setting.value);
    if (!param.decl.family.empty() && value.starts_with(param.decl.family + "."))
      value.erase(0, param.decl.family.size() + 1);
    json["params"].push_back(
        {{"name", info.name},
         {"help", info.help},
         {"type", named != nullptr ? named : type_names()[static_cast<std::size_t>(info.type)]},
         {"takes", describe_type(info)},
         {"value", value},
         {"choices", choices_for(request.pipeline, param.decl, catalog)}});
  }
  std::map<std::size_t, std::set<std::string>> sources;
  for (const Link& link : job.links)
    sources[link.to.node].insert(job.pipeline.nodes[link.from.node].id);
  for (const std::size_t index : job.order) {
    const FlatNode& node = job.pipeline.nodes[index];
    json["nodes"].push_back({{"id", node.id}, {"use", node.about.name}, {"from", sources[index]}});
  }
  return json.dump(-1, ' ', false, Json::error_handler_t::replace);
}

}  // namespace slicegraph
