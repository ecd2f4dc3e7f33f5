#include "framework/pipeline/python_use.hpp"

#include <algorithm>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {

std::string PythonUse::short_name() const {
  if (function.empty()) return std::filesystem::path(script).stem();
  return function.substr(0, function.find('@'));
}

SettingsByName PythonUse::settings(const Place& place) const {
  const auto given = [&](const std::string& text) {
    return Setting{text.empty() ? Yaml{} : Yaml::scalar(text, place), Origin::given};
  };
  return {{"script", given(script)}, {"function", given(function)}};
}

std::optional<PythonUse> python_use(std::string_view use) {
  const auto is_script = [](std::string_view name) { return lower(name).ends_with(".py"); };
  if (is_script(use)) return PythonUse{std::string(use)};
  const std::size_t colon = use.rfind(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string source(use.substr(0, colon));
  const std::string function(use.substr(colon + 1));
  if (source == "python.callable") return PythonUse{"", function};
  return is_script(source) ? std::optional(PythonUse{source, function}) : std::nullopt;
}

NodeType python_node_for(const NodeDecl& decl, std::string_view named_by, Registry& registry) {
  std::ignore = registry.find("python.metric");  // This says so if the plugin is missing.
  for (const NodeType& type : registry.nodes_of("python")) {
    if (type.about.name == fmt::format("python.{}", named_by)) return type;
  }
  std::vector<std::string> needs;
  std::optional<NodeType> with_offers;
  for (const NodeType& type : registry.nodes_of("python")) {
    const auto node = type.make();
    std::vector<std::string> inputs;
    for (const InputSlot* input : node->input_slots) {
      if (input->info.required) inputs.push_back(input->info.name);
    }
    const auto is_wired = [&](const std::string& name) { return decl.in.find(name) != nullptr; };
    const auto is_offered = [&](const std::string& name) { return decl.offered.contains(name); };
    // What is only offered decides last: a solver is offered the mesh, and is still no metric.
    if (std::ranges::all_of(inputs, is_wired)) {
      if (std::ranges::none_of(inputs, is_offered)) return type;
      if (!with_offers) with_offers = type;
    }
    needs.push_back(fmt::format("{} for {}", list_some(inputs), type.about.name));
  }
  if (with_offers) return *with_offers;
  throw BadInput("a Python function cannot stand here: it needs the inputs {}",
                 join(needs, ", or "));
}

}  // namespace slicegraph
