#pragma once
#include <optional>

#include "framework/pipeline/param_scope.hpp"
#include "framework/plugins/registry.hpp"

// A `use` that names a Python function is short for a node of the family `python`.
namespace slicegraph {

struct PythonUse {
  std::string script;    ///< Empty for a function of the program that started the run.
  std::string function;  ///< Empty for the script's usual one.

  /// For the node's id within a group.
  [[nodiscard]] std::string short_name() const;
  /// The values of the node's parameters, as if written at `place`.
  [[nodiscard]] SettingsByName settings(const Place& place) const;
};

/// Reads `mine.py`, `mine.py:name` and `python.callable:name@address`.
[[nodiscard]] std::optional<PythonUse> python_use(std::string_view use);

/// The node of that family that is named like the parameter `named_by`, or else the one whose
/// required inputs are all wired in `decl`.
/// @throws BadInput if there is none.
[[nodiscard]] NodeType python_node_for(const NodeDecl& decl, std::string_view named_by,
                                       Registry& registry);

}  // namespace slicegraph
