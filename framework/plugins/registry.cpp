#include "framework/plugins/registry.hpp"

#include <dlfcn.h>

#include <algorithm>
#include <set>

#include "framework/cache/hashes.hpp"
#include "support/errors.hpp"
#include "support/file.hpp"
#include "support/suggest.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

constexpr std::string_view library_prefix = "libslicegraph_";

void* open_plugin(const std::filesystem::path& library) {
  // Lazy binding lets a plugin for another version load far enough to say so. It is never closed:
  // values and exceptions may outlive any point at which it could be.
  void* handle = dlopen(library.c_str(), RTLD_LAZY | RTLD_LOCAL);
  if (handle == nullptr) {
    throw BadInput("the plugin {} cannot be loaded: {}", library.string(), dlerror());
  }
  const auto version = reinterpret_cast<int (*)()>(dlsym(handle, "slicegraph_interface_version"));
  if (version != nullptr && version() != interface_version) {
    throw BadInput(
        "the plugin {} was built for interface version {}, but this slicegraph has version {}; "
        "rebuild it",
        library.string(), version(), interface_version);
  }
  if (version == nullptr || dlsym(handle, "slicegraph_node_types") == nullptr) {
    throw BadInput("{} is not a slicegraph plugin", library.string());
  }
  return handle;
}

std::vector<NodeType> nodes_in(void* handle, const std::filesystem::path& library,
                               const std::string& family) {
  const auto list = reinterpret_cast<const void* (*)()>(dlsym(handle, "slicegraph_node_types"));
  auto nodes = *static_cast<const std::vector<NodeType>*>(list());
  for (const NodeType& node : nodes) {
    if (node.about.name.starts_with(family + ".")) continue;
    throw BadInput("the plugin {} offers {}, but its nodes' names must start with '{}.'",
                   library.string(), in_quotes(node.about.name), family);
  }
  return nodes;
}

}  // namespace

Registry::Registry(const std::vector<std::filesystem::path>& folders) {
  for (const auto& folder : folders) {
    std::error_code missing;
    std::set<std::string> here;
    for (const auto& entry : std::filesystem::directory_iterator(folder, missing)) {
      const std::string stem = entry.path().stem();
      if (!stem.starts_with(library_prefix)) continue;
      if (entry.path().extension() == ".absent")
        absent_.emplace(stem.substr(library_prefix.size()), entry.path());
      if (entry.path().extension() != ".so") continue;
      auto& known = libraries_[*here.insert(stem.substr(library_prefix.size())).first];
      const auto is_same = [&](const auto& other) {
        return equivalent(other, entry.path(), missing);
      };
      if (std::ranges::none_of(known, is_same)) known.push_back(entry.path());
    }
    by_folder_.insert(by_folder_.end(), here.begin(), here.end());
  }
}

std::vector<std::string> Registry::families() const {
  std::vector<std::string> names;
  for (const auto& library : libraries_) names.push_back(library.first);
  return names;
}

std::vector<std::string> Registry::families_loaded_first() {
  std::vector<std::string> names = families();
  const std::scoped_lock lock(mutex_);
  std::stable_partition(names.begin(), names.end(),
                        [&](const std::string& name) { return loaded_.contains(name); });
  return names;
}

const Registry::Family& Registry::load(const std::string& family) {
  build_of(family);
  const std::scoped_lock lock(mutex_);
  if (const auto found = loaded_.find(family); found != loaded_.end()) return found->second;
  Family whole;
  for (const std::filesystem::path& library : libraries_.at(family)) {
    void* handle = open_plugin(library);
    for (const NodeType& node : nodes_in(handle, library, family)) {
      auto& offers = whole.offers[node.about.name];
      if (offers.empty()) whole.nodes.push_back(node);
      offers.push_back(library);
    }
    const auto command =
        reinterpret_cast<const Command* (*)()>(dlsym(handle, "slicegraph_command"));
    if (whole.command == nullptr && command != nullptr) whole.command = command();
  }
  std::ranges::sort(whole.nodes, {}, [](const NodeType& node) { return node.about.name; });
  return loaded_[family] = std::move(whole);
}

const std::vector<NodeType>& Registry::nodes_of(const std::string& family) {
  return load(family).nodes;
}

const Command* Registry::command_of(const std::string& family) {
  return libraries_.contains(family) ? load(family).command : nullptr;
}

std::string Registry::why_absent(const std::string& family) const {
  if (libraries_.contains(family) || !absent_.contains(family)) return "";
  return one_line(trim(InputFile(absent_.at(family)).text()));
}

std::string Registry::name_ending_in(std::string_view last_name) {
  for (const std::string& family : by_folder_) {
    try {
      std::string name = fmt::format("{}.{}", family, last_name);
      if (load(family).offers.contains(name)) return name;
    } catch (const BadInput&) {
      continue;
    }
  }
  return "";
}

const std::filesystem::path& Registry::library_of(std::string_view node) {
  return load(family_of(node)).offers.at(node).front();
}

std::string Registry::clash_over(std::string_view node) {
  const auto& offers = load(family_of(node)).offers.at(node);
  if (offers.size() == 1) return "";
  return fmt::format("the node {} of {} hides that of {}", node, offers[0].string(),
                     offers[1].string());
}

std::string Registry::build_of(const std::string& family) {
  const std::scoped_lock lock(mutex_);
  std::string& build = builds_[family];
  if (!build.empty() || !libraries_.contains(family)) return build;
  for (const std::filesystem::path& library : libraries_.at(family)) build += file_stamp(library);
  return build;
}

NodeType Registry::find(const std::string& name) {
  const std::string family = family_of(libraries_.contains(family_of(name)) ? name : lower(name));
  if (!libraries_.contains(family)) {
    if (const std::string reason = why_absent(family); !reason.empty())
      throw BadInput("{} is missing: {}", name, reason);
    const std::string likely = likely_meant(family, families());
    throw BadInput(
        "unknown node {}: no plugin has the family {}; {}", in_quotes(name), in_quotes(family),
        likely.empty() ? fmt::format("put the folder of {}{}.so into SLICEGRAPH_PLUGIN_PATH",
                                     library_prefix, one_line(family))
                       : "did you mean " + in_quotes(likely) + "?");
  }
  std::vector<std::string> names;
  for (const NodeType& node : nodes_of(family)) {
    if (node.about.name == name) return node;
    names.emplace_back(node.about.name);
  }
  for (const NodeType& node : nodes_of(family)) {
    if (equal_ignoring_case(node.about.name, name)) return node;
  }
  throw BadInput("unknown node {}{}", in_quotes(name), suggest(name, names));
}

}  // namespace slicegraph
