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
  /// Several folders may hold plugins of one family. Of two nodes with one name the earlier wins.
  explicit Registry(const std::vector<std::filesystem::path>& folders);

  /// Loads nothing.
  [[nodiscard]] std::vector<std::string> families() const;
  /// The same, for a search that should load as few as it can.
  [[nodiscard]] std::vector<std::string> families_loaded_first();

  /// A family's nodes, sorted by name.
  /// @throws BadInput, naming the library, if it is no plugin for this version of the interface.
  const std::vector<NodeType>& nodes_of(const std::string& family);

  /// The node called `family.node`, in any letter case if there is none in this.
  /// @throws BadInput, with the nearest valid name, if there is none.
  NodeType find(const std::string& name);

  /// The command that a family's plugin adds; null if it adds none, or there is no such family.
  const Command* command_of(const std::string& family);

  /// The note that the build has left in place of a family's plugin; empty if there is none.
  [[nodiscard]] std::string why_absent(const std::string& family) const;

  /// The name of the first node, in the order of the folders, that is called `<family>.last_name`;
  /// empty if there is none. Plugins that cannot be loaded are passed over.
  [[nodiscard]] std::string name_ending_in(std::string_view last_name);

  /// These two take the name of a node that has been found.
  [[nodiscard]] const std::filesystem::path& library_of(std::string_view node);
  /// A warning if the node hides another of its name; otherwise empty.
  [[nodiscard]] std::string clash_over(std::string_view node);

  /// Text that tells one build of a family's plugins from another. It loads nothing, and stays the
  /// same in this process, like a plugin once it is loaded.
  std::string build_of(const std::string& family);

 private:
  struct Family {
    std::vector<NodeType> nodes;
    /// For each node, the libraries that offer it.
    std::map<std::string_view, std::vector<std::filesystem::path>> offers;
    const Command* command = nullptr;
  };

  const Family& load(const std::string& family);

  std::mutex mutex_;
  std::map<std::string, std::vector<std::filesystem::path>> libraries_;
  std::map<std::string, std::filesystem::path> absent_;
  std::vector<std::string> by_folder_;  ///< The families, in the order of the folders.
  std::map<std::string, Family> loaded_;
  std::map<std::string, std::string> builds_;
};

}  // namespace slicegraph
