#include "framework/pipeline/explain_unknown.hpp"

#include <algorithm>

#include "framework/pipeline/guide.hpp"
#include "framework/pipeline/param_values.hpp"
#include "support/errors.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

std::vector<std::string> names_of(const std::vector<PublicParam>& params) {
  std::vector<std::string> names;
  names.reserve(params.size());
  for (const PublicParam& param : params) names.push_back(param.decl.info.name);
  return names;
}

/// The given value that chooses another node than the one with this parameter; empty if none does.
std::string value_that_removes(const std::string& param, const Request& request,
                               const FlatPipeline& flat, Catalog& catalog) {
  const auto is_there_with = [&](std::map<std::string, std::string> values) {
    const FlatPipeline other =
        expand({request.pipeline, std::move(values), request.places}, catalog, OffNodes::check);
    return std::ranges::count(names_of(other.params), param) > 0;
  };
  if (!is_there_with({})) return "";
  for (const auto& [name, text] : request.values) {
    // A request of one value can have no second name to explain, so this ends.
    if (name != param && flat.steering.contains(name) && !is_there_with({{name, text}}))
      return fmt::format("{}={}", name, one_line(text));
  }
  return "";
}

/// The choices of the main node that have this parameter, such as `metric=formula`.
std::vector<std::string> choices_that_take(const std::string& param, const FlatPipeline& flat,
                                           Catalog& catalog) {
  std::vector<std::string> choices;
  for (const PublicParam& each : flat.params) {
    const ParamDecl& main = each.decl;
    if (!main.is_main || main.family.empty()) continue;
    for (const NodeType& type : catalog.registry.nodes_of(main.family)) {
      const auto is_it = [&](const ParamSlot* slot) { return slot->info.name == param; };
      if (std::ranges::any_of(type.make()->param_slots, is_it))
        choices.push_back(
            fmt::format("{}={}", main.info.name, type.about.name.substr(main.family.size() + 1)));
    }
  }
  return choices;
}

}  // namespace

Fault unknown_param(const std::string& name, const Place& place, std::string_view owner,
                    const std::vector<std::string>& valid) {
  return {place,
          fmt::format("{} has no parameter {}{}", owner, in_quotes(name), suggest(name, valid))};
}

Fault explain_unknown(const std::string& name, const Request& request, const FlatPipeline& flat,
                      Catalog& catalog) {
  const Place place = request.place_of(name);
  if (const std::string value = value_that_removes(name, request, flat, catalog); !value.empty()) {
    return {place, fmt::format("with {0}, {1} has no parameter {2}; 'slicegraph {1} {0} --help' "
                               "shows those that it has",
                               value, request.pipeline, in_quotes(name))};
  }
  if (const std::string ours = our_word_for(name, catalog, &flat.params); !ours.empty())
    return {place,
            fmt::format("{} has no parameter {}{}", request.pipeline, in_quotes(name), ours)};
  if (const auto choices = choices_that_take(name, flat, catalog); !choices.empty())
    return {place, fmt::format("{} has no parameter {}, unless it has {}", request.pipeline,
                               in_quotes(name), join(choices, " or "))};
  return unknown_param(name, place, request.pipeline, names_of(flat.params));
}

}  // namespace slicegraph
