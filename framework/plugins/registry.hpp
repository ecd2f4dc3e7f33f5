#pragma once
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "slicegraph/node.hpp"

namespace slicegraph {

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

  /// The node called `family.node`.
  /// @throws BadInput, with the nearest valid name, if there is none.
  NodeType find(const std::string& name);

 private:
  std::mutex mutex_;
  std::map<std::string, std::filesystem::path> libraries_;
  std::map<std::string, std::vector<NodeType>> loaded_;
};

}  // namespace slicegraph
