#include "framework/cli/commands.hpp"
#include "framework/graph/inspect.hpp"
#include "framework/pipeline/guide.hpp"
#include "framework/pipeline/param_values.hpp"
#include "framework/run/whole_run.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

void print_entry(std::string_view name, std::string_view kind, std::string_view help,
                 const std::string& source = "") {
  fmt::print("  {} ({}){}\n", name, kind, source.empty() ? "" : " from " + source);
  if (!help.empty()) fmt::print("      {}\n", help);
}

template <class Slot>
void print_ports(std::string_view title, const std::vector<Slot*>& slots) {
  if (!slots.empty()) fmt::print("\n{}:\n", title);
  for (const Slot* slot : slots) {
    const PortInfo& port = slot->info;
    print_entry(port.name,
                (port.many ? "list of " : "") + port.type + (port.required ? "" : ", optional"),
                port.help);
  }
}

std::string state_of(bool is_required, const std::string& fallback) {
  return is_required ? "required" : fallback.empty() ? "optional" : "default " + fallback;
}

void print_slot(const ParamInfo& info) {
  print_entry(info.name, describe_type(info) + ", " + state_of(info.required, info.fallback),
              info.help);
}

void describe_node(const NodeType& type) {
  const auto node = type.make();
  fmt::print("{}: {}\n", type.about.name, type.about.help);
  print_ports("Inputs", node->input_slots);
  if (!node->param_slots.empty()) fmt::print("\nParameters:\n");
  for (const ParamSlot* slot : node->param_slots) print_slot(slot->info);
  print_ports("Outputs", node->output_slots);
}

void print_param(const PublicParam& param, const Job& job) {
  const ParamDecl& decl = param.decl;
  const std::string type =
      !decl.family.empty() ? "a " + decl.family + " node or a file"
      : !decl.preset.is_null()
          ? "a preset's name or a file"
          : describe_type(decl.info) + (decl.or_node ? " | a node or a file" : "");
  const std::string value = value_in_effect(param, job);
  const bool is_given = param.setting.origin == Origin::given && !value.empty();
  print_entry(
      decl.info.name,
      type + ", " +
          (is_given ? "set to " + value : state_of(decl.info.required && value.empty(), value)),
      decl.info.help, source_of(param, job));
}

void print_names(const std::vector<const PublicParam*>& params) {
  constexpr std::size_t width = 80;
  std::string line = " ";
  for (const PublicParam* param : params) {
    const std::string& name = param->decl.info.name;
    if (line.size() + name.size() >= width) fmt::print("{}\n", std::exchange(line, " "));
    line += " " + name;
  }
  fmt::print("{}\n", line);
}

/// A pipeline that the guide does not know leads with the parameters that it declares itself.
std::vector<std::string> leading_names(const Yaml* guide, const FlatPipeline& flat) {
  std::vector<std::string> names;
  for (const PublicParam& param : flat.params) {
    if (param.decl.info.required && !param.setting.is_set()) names.push_back(param.decl.info.name);
  }
  if (guide != nullptr) {
    names.insert(names.begin(), "model");
    std::ranges::copy(texts_in(guide->find("first")), std::back_inserter(names));
  } else {
    for (const ParamDecl& decl : flat.file->params) names.push_back(decl.info.name);
  }
  return names;
}

void describe_pipeline(Catalog& catalog, const Request& request, bool is_brief) {
  Job job = prepare(request, catalog, Purpose::inspect);
  settle_values(job, catalog, {});
  const FlatPipeline& flat = job.pipeline;
  const Yaml* guide = guide_section(catalog, "pipelines").find(request.pipeline);
  fmt::print("{}: {}\n", request.pipeline, flat.file->about);
  if (const Yaml* example = guide != nullptr ? guide->find("example") : nullptr)
    fmt::print("\nFor example:\n  slicegraph {} {}\n", request.pipeline, example->text);
  if (!flat.file->inputs.empty()) fmt::print("\nInputs: {}\n", join(flat.file->inputs, ", "));

  if (!flat.params.empty()) fmt::print("\nParameters:\n");
  std::vector<const PublicParam*> rest;
  rest.reserve(flat.params.size());
  for (const PublicParam& param : flat.params) {
    if (!param.is_idle) rest.push_back(&param);
  }
  for (const std::string& name : leading_names(guide, flat)) {
    const auto found = std::ranges::find(
        rest, name, [](const PublicParam* param) { return param->decl.info.name; });
    if (found == rest.end()) continue;
    print_param(**found, job);
    rest.erase(found);
  }

  const Yaml& groups = guide_section(catalog, "groups");
  std::map<std::size_t, std::vector<const PublicParam*>> grouped;
  for (const PublicParam* param : rest)
    grouped[group_of(param->decl.info.name, groups, flat)].push_back(param);
  for (const auto& [group, members] : grouped) {
    fmt::print("\n{}:\n",
               group < groups.items.size() ? groups.items[group].key : "Other parameters");
    if (is_brief) {
      print_names(members);
      continue;
    }
    for (const PublicParam* param : members) print_param(*param, job);
  }

  if (is_brief) {
    fmt::print(
        "\nGive values as name=value or --name value, and the folder for the files as -o FOLDER.\n"
        "'slicegraph describe {}' explains every parameter, and 'slicegraph run --help' the "
        "options.\n",
        request.pipeline);
    return;
  }
  std::vector<std::string> outputs;
  for (const FlatWire& output : flat.outputs) outputs.push_back(output.name);
  if (!outputs.empty()) fmt::print("\nOutputs: {}\n", join(outputs, ", "));
}

/// For a parameter that a pipeline has only with some node. Returns whether any node has it.
bool describe_nodes_param(Catalog& catalog, const std::string& word) {
  bool found = false;
  for (const std::string& family : catalog.registry.families()) {
    try {
      for (const NodeType& type : catalog.registry.nodes_of(family)) {
        const auto node = type.make();
        for (const ParamSlot* slot : node->param_slots) {
          if (slot->info.name != word) continue;
          fmt::print("{}A parameter of {}:\n", std::exchange(found, true) ? "\n" : "",
                     type.about.name);
          print_slot(slot->info);
        }
      }
    } catch (const BadInput&) {
      continue;  // Its plugin cannot be loaded.
    }
  }
  return found;
}

/// Describes every node that has this last name, or else the parameter of a shipped pipeline.
/// Returns whether there is any.
bool describe_word(Catalog& catalog, const std::string& word) {
  bool found = false;
  for (const std::string& family : catalog.registry.families()) {
    try {
      const NodeType type = catalog.registry.find(fmt::format("{}.{}", family, word));
      if (std::exchange(found, true)) fmt::print("\n");
      describe_node(type);
    } catch (const BadInput&) {
      continue;
    }
  }
  for (const std::string& pipeline : catalog.library.shipped_names("")) {
    try {
      const Job job = prepare({pipeline}, catalog, Purpose::inspect);
      for (const PublicParam& param : job.pipeline.params) {
        if (param.decl.info.name != word) continue;
        fmt::print("{}A parameter, here of the pipeline {}:\n", found ? "\n" : "", pipeline);
        print_param(param, job);
        return true;
      }
    } catch (const InvalidPipeline&) {
      continue;  // Its plugin has been left out.
    }
  }
  return found || describe_nodes_param(catalog, word);
}

}  // namespace

void describe_command(Catalog& catalog, const Request& request, bool is_brief) {
  const std::string& name = request.pipeline;
  std::error_code ignored;
  if (!Library::names_pipeline(name)) {
    try {
      describe_node(catalog.registry.find(name));
    } catch (const BadInput& error) {
      throw InvalidPipeline({{command_line(), error.what()}});
    }
  } else if (!is_name(name) ||
             std::ranges::count(catalog.library.shipped_names(""), lower(name)) > 0 ||
             std::filesystem::is_regular_file(name, ignored) || !describe_word(catalog, name)) {
    describe_pipeline(catalog, request, is_brief);
  }
}

}  // namespace slicegraph
