#pragma once
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "slicegraph/command.hpp"

namespace slicegraph {

[[nodiscard]] inline std::string family_of(std::string_view node) {
  return std::string(node.substr(0, node.find('.')));
}

/// Finds plugins by their file names, and loads each when one of its nodes is first asked for.
/// Any thread may use it.
class Registry {
 public:
  /// Where two folders hold the same family, the earlier one wins.
  explicit Registry(const std::vector<std::filesystem::path>& folders);

  /// Loads nothing.
  [[nodiscard]] std::vector<std::string> families() const;

  /// A family's nodes, sorted by name.
  /// @throws BadInput, naming the library, if it is no plugin for this version of the interface.
  const std::vector<NodeType>& nodes_of(const std::string& family);

  /// The node called `family.node`, in any letter case if there is none in this.
  /// @throws BadInput, with the nearest valid name, if there is none.
  NodeType find(const std::string& name);

  /// The command that a family's plugin adds; null if it adds none, or there is no such family.
  const Command* command_of(const std::string& family);

  [[nodiscard]] const std::filesystem::path& library_of(const std::string& family) const {
    return libraries_.at(family);
  }
  /// Text that tells one build of a plugin from another. It loads nothing, and stays the same in
  /// this process, like a plugin once it is loaded.
  std::string build_of(const std::string& family);

 private:
  struct Plugin {
    std::vector<NodeType> nodes;
    const Command* command = nullptr;
  };

  const Plugin& plugin_of(const std::string& family);

  std::mutex mutex_;
  std::map<std::string, std::filesystem::path> libraries_;
  std::map<std::string, Plugin> loaded_;
  std::map<std::string, std::string> builds_;
};

}  // namespace slicegraph
