#include "workspace.hpp"

#include "support/descriptor.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::json;

/// A YAML list with one item on each line. JSON is YAML.
std::string yaml_list(const Json& items, const char* indent) {
  std::string text;
  for (const Json& item : items.get_ref<const Json::array_t&>())
    text += fmt::format("{}- {}\n", indent, item.dump());
  return text;
}

bool takes_a_file(const Outline::Param& param) {
  const ParamType type = param.info.type;
  return type == ParamType::input_file || type == ParamType::output_file ||
         type == ParamType::program;
}

}  // namespace

Workspace::Workspace(Host& engine, Values given) : host(engine), given_(std::move(given)) {
  for (const Outline::Param& param : host.outline("studio", given_).params) {
    if (!param.names_a_part) continue;
    std::vector<std::string>& names = names_[param.info.name] =
        host.names_for("studio", param.info.name);
    const auto own = given_.find(param.info.name);
    if (own != given_.end() && !own->second.empty() && std::ranges::count(names, own->second) == 0)
      names.push_back(own->second);
  }
}

std::size_t Workspace::open(const fs::path& model, const Values& values,
                            const RunSettings& settings) {
  Values reading{{"model", model}};
  for (const Outline::Param& param : host.outline("parts/placed", {}).params) {
    if (values.contains(param.info.name))
      reading.emplace(param.info.name, values.at(param.info.name));
  }
  host.run("parts/placed", reading, settings);
  const bool is_project = std::ranges::count(host.outline("studio", reading).params, "the project",
                                             &Outline::Param::source) > 0;
  const std::scoped_lock lock(mutex_);
  if (is_project) projects_.insert(models_.size());
  models_.push_back(model);
  return models_.size() - 1;
}

fs::path Workspace::place_for(const std::string& name) {
  const fs::path last = fs::path(one_line(name)).filename();
  if (last.empty() || last == "." || last == ".." || last.native().size() > 200)
    throw BadInput("{} is no name for a model", in_quotes(name));
  const fs::path own = folder() / std::to_string(++uploads_);
  fs::create_directory(own);
  return own / last;
}

bool Workspace::is_open(const Outline::Param& param) {
  return !takes_a_file(param) && param.info.name != "report" &&
         param.info.name != "report_sections" && param.info.name != "contours";
}

Values Workspace::permitted(const Values& values, Outline& outline) const {
  // These shape the pipeline, and would be read as files if they were not among the known names.
  Values parts;
  for (const auto& [name, known] : names_) {
    const auto found = values.find(name);
    if (found == values.end()) continue;
    if (!found->second.empty() && std::ranges::count(known, found->second) == 0)
      throw BadInput("{} cannot be {} here; other files can be given on the command line", name,
                     in_quotes(found->second));
    parts.insert(*found);
  }
  outline = host.outline("studio", parts);
  Values result;
  for (const Outline::Param& param : outline.params) {
    const std::string& name = param.info.name;
    const auto own = given_.find(name);
    if (const auto found = values.find(name); found != values.end()) {
      if (!is_open(param) && (own == given_.end() || own->second != found->second))
        throw BadInput("{} can only be set on the command line", name);
      result.insert(*found);
    }
  }
  return result;
}

Setup Workspace::set_up(const Json& document) {
  Setup setup;
  try {
    {
      const std::scoped_lock lock(mutex_);
      const auto model = document.at("model").get<std::size_t>();
      if (model >= models_.size()) throw BadInput("there is no model {}", model);
      setup.model = models_[model];
      setup.is_project = projects_.contains(model);
    }
    setup.values = permitted(document.value("values", Values()), setup.outline);
    if (const std::string strokes = yaml_list(document.value("strokes", Json::array()), "      ");
        !strokes.empty())
      setup.weights_yaml = "slicegraph: 1\nweights:\n  - strokes:\n" + strokes;
    if (const std::string edits = yaml_list(document.value("edits", Json::array()), "  ");
        !edits.empty())
      setup.edits_yaml = "slicegraph: 1\nedits:\n" + edits;
  } catch (const Json::exception& error) {
    throw BadInput("the request is malformed: {}", error.what());
  }
  try {
    // An export would search again, under other settings, and might find another pose.
    if (setup.values.contains("up") && equal_ignoring_case(trim(setup.values["up"]), "auto"))
      throw BadInput("instead of up=auto, search under Orientation");
    // A slicer's project brings defaults of its own.
    Values with_model = setup.values;
    with_model["model"] = setup.model;
    setup.outline = host.outline("studio", with_model);
  } catch (const std::runtime_error& error) {
    setup.fault = error.what();
    return setup;
  }
  for (const Outline::Param& param : setup.outline.params) {
    if (!param.has_effect) setup.values.erase(param.info.name);
  }
  return setup;
}

/// The same content keeps its path, and so its place in the cache.
fs::path Workspace::file_with(const std::string& content) {
  const std::scoped_lock lock(mutex_);
  if (const auto found = files_.find(content); found != files_.end()) return found->second;
  fs::path path = folder() / fmt::format("{}.yaml", files_.size());
  replace_file(path, {content});
  return files_[content] = path;
}

Values Workspace::values_for(const Setup& setup) {
  if (!setup.fault.empty()) throw BadInput("{}", setup.fault);
  Values values = setup.values;
  values["model"] = setup.model;
  values["report"] = "false";
  if (!setup.edits_yaml.empty()) {
    if (values.contains("edits"))
      throw BadInput("the curve already has the edits of {}", values["edits"]);
    values["edits"] = file_with(setup.edits_yaml);
  }
  if (!setup.weights_yaml.empty())
    values["weights"] +=
        (values["weights"].empty() ? "" : ",") + file_with(setup.weights_yaml).string();
  return values;
}

Values Workspace::shared_with(const std::string& pipeline, const Setup& setup) {
  if (!setup.fault.empty()) throw BadInput("{}", setup.fault);
  Values ours{{"model", setup.model}, {"report", "false"}};
  for (const Outline::Param& param : setup.outline.params) {
    const std::string& name = param.info.name;
    const bool is_shared = param.part == "parts/placed" || param.part == "parts/limits" ||
                           param.part == "parts/printer" || param.part == "threemf.project";
    // Heights belong to the present pose, and might not fit the one that a search finds.
    if (pipeline == "orient" && (name == "pins" || name == "ranges")) continue;
    // `handoff` has a default machine of its own, with other slicers' stock settings.
    const bool is_named = pipeline != "handoff" || setup.values.contains(name);
    if ((name == "machine" && is_named) || (is_shared && setup.values.contains(name)))
      ours[name] = param.value;
  }
  // The machine decides which other parameters there are.
  const auto taken = [&](const Values& known) {
    Values values;
    for (const Outline::Param& param : host.outline(pipeline, known).params) {
      if (param.has_effect && ours.contains(param.info.name))
        values[param.info.name] = ours[param.info.name];
    }
    return values;
  };
  return taken(taken({}));
}

std::string Workspace::tidied(std::string message) const {
  const std::string own = folder().string() + "/";
  for (std::size_t at = message.find(own); at != std::string::npos; at = message.find(own, at)) {
    const std::size_t after = message.find_first_not_of("0123456789", at + own.size());
    message.erase(
        at, after != std::string::npos && message[after] == '/' ? after + 1 - at : own.size());
  }
  const std::string_view typed = "command line: ";
  for (std::size_t at = message.find(typed); at != std::string::npos; at = message.find(typed, at))
    message.erase(at, typed.size());
  return message;
}

}  // namespace slicegraph
