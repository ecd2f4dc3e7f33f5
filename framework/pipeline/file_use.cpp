#include "framework/pipeline/file_use.hpp"

#include <algorithm>

#include "framework/pipeline/param_values.hpp"
#include "framework/pipeline/python_signatures.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/text.hpp"
#include "support/uri.hpp"

namespace slicegraph {
namespace {

/// Unlike `metric.csv`, which is a node.
bool names_table(const std::string& use, Registry& registry) {
  if (!lower(use).ends_with(".csv") && !lower(use).ends_with(".tsv")) return false;
  const std::string family = lower(use.substr(0, use.rfind('.')));
  const auto is_it = [&](const NodeType& type) {
    return equal_ignoring_case(type.about.name, use);
  };
  return std::ranges::count(registry.families(), family) == 0 ||
         std::ranges::none_of(registry.nodes_of(family), is_it);
}

Setting given_text(const std::string& text, const Place& place) {
  return {text.empty() ? Yaml{} : Yaml::scalar(text, place), Origin::given};
}

const ParamSlot* param_named(const Node& node, std::string_view name) {
  const auto found =
      std::ranges::find(node.param_slots, name,
                        [](const ParamSlot* slot) -> std::string_view { return slot->info.name; });
  return found == node.param_slots.end() ? nullptr : *found;
}

/// The name that a node looks for in a script.
std::string usual_function(const Node& node) {
  return param_named(node, "function")->info.fallback;
}

/// Those that the use may mean. A script that cannot be read has none, and is reported later.
std::vector<PythonSignature> signatures_for(const PythonUse& use, const Place& place) {
  const std::string name = use.function.substr(0, use.function.find('@'));
  if (use.script.empty()) return signatures_in(fmt::format("def {}({})", name, use.arguments));
  std::vector<PythonSignature> all;
  try {
    all = signatures_in(InputFile(path_from(place, use.script)).text());
  } catch (const BadInput&) {
    return {};
  }
  std::erase_if(all, [&](const PythonSignature& each) {
    return name.empty() ? each.name.starts_with('_') : each.name != name;
  });
  return all;
}

NodeType python_node_for(const NodeDecl& decl, std::string_view named_by,
                         const std::vector<PythonSignature>& functions, Registry& registry) {
  std::ignore = registry.find("python.metric");  // This says so if the plugin is missing.
  std::vector<std::string> needs;
  std::optional<NodeType> best;
  std::tuple<bool, bool, bool, std::size_t, bool> best_fit;
  for (const NodeType& type : registry.nodes_of("python")) {
    if (type.about.name == fmt::format("python.{}", named_by)) return type;
    const auto node = type.make();
    std::vector<std::string> required;
    std::size_t taken = 0;
    const auto is_wired = [&](const std::string& name) { return decl.in.find(name) != nullptr; };
    const auto is_offered = [&](const std::string& name) { return decl.offered.contains(name); };
    for (const InputSlot* input : node->input_slots) {
      if (input->info.required) required.push_back(input->info.name);
      if (is_wired(input->info.name) && !is_offered(input->info.name)) ++taken;
    }
    const bool has_its_name =
        std::ranges::count(functions, usual_function(*node), &PythonSignature::name) > 0;
    if (!required.empty())
      needs.push_back(fmt::format("{} for {}", list_some(required), type.about.name));
    // A node that needs no input would fit anywhere.
    if (required.empty() ? !has_its_name : !std::ranges::all_of(required, is_wired)) continue;
    // What is only offered decides late: a solver is offered the mesh, and is still no metric.
    const std::tuple fit(taken + decl.offered.size() >= decl.in.items.size(), has_its_name,
                         std::ranges::none_of(required, is_offered), required.size(),
                         type.about.name == "python.metric");
    if (!best || fit > best_fit) std::tie(best, best_fit) = std::pair(type, fit);
  }
  if (best) return *best;
  throw BadInput(
      "a Python function cannot stand here: it needs the name write or figures, or the inputs {}",
      join(needs, ", or "));
}

}  // namespace

std::optional<PythonUse> python_use(std::string_view use) {
  const auto is_script = [](std::string_view name) { return lower(name).ends_with(".py"); };
  if (is_script(use)) return PythonUse{std::string(use)};
  const std::size_t colon = use.rfind(':');
  if (colon == std::string_view::npos) return std::nullopt;
  const std::string source(use.substr(0, colon));
  const auto pieces = split(use.substr(colon + 1), "+");
  const std::string function(pieces.front());
  if (source == "python.callable")
    return PythonUse{"", function, pieces.size() > 1 ? percent_decoded(pieces[1]) : ""};
  return is_script(source) ? std::optional(PythonUse{source, function}) : std::nullopt;
}

std::string file_use_name(const std::string& use, Registry& registry) {
  if (names_table(use, registry)) return std::filesystem::path(use).stem();
  const auto python = python_use(use);
  if (!python) return "";
  if (python->function.empty()) return std::filesystem::path(python->script).stem();
  return python->function.substr(0, python->function.find('@'));
}

FileUse file_use(const Yaml& use, const NodeDecl& decl, std::string_view named_by,
                 Registry& registry) {
  if (names_table(use.text, registry))
    return {registry.find("metric.table"), {{"table", given_text(use.text, use.place)}}};
  const PythonUse python = python_use(use.text).value();
  const std::vector<PythonSignature> functions = signatures_for(python, use.place);
  FileUse result{python_node_for(decl, named_by, functions, registry),
                 {{"script", given_text(python.script, use.place)},
                  {"function", given_text(python.function, use.place)}}};
  const auto node = result.type.make();
  const auto called = functions.size() == 1 ? functions.begin()
                                            : std::ranges::find(functions, usual_function(*node),
                                                                &PythonSignature::name);
  if (called == functions.end()) return result;
  for (ParamInfo keyword : called->keywords) {
    keyword.help = fmt::format("A keyword of the function {}.", called->name);
    if (param_named(*node, keyword.name) == nullptr) {
      result.keywords.push_back(std::move(keyword));
    } else if (keyword.name == "unit" && !keyword.fallback.empty()) {
      result.defaults["unit"] = {Yaml::scalar(keyword.fallback, use.place)};
    }
  }
  return result;
}

NodeMaker with_keywords(const NodeType& type, std::vector<ParamInfo> keywords) {
  return [make = type.make, keywords = std::move(keywords)] {
    std::unique_ptr<Node> node = make();
    for (const ParamInfo& keyword : keywords)
      node->param_slots.push_back(&node->keywords.emplace_back(ParamSlot{keyword}));
    return node;
  };
}

}  // namespace slicegraph
