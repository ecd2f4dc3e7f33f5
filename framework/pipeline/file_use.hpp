#pragma once
#include <optional>

#include "framework/pipeline/flat_pipeline.hpp"
#include "framework/plugins/registry.hpp"

// A `use` that names a Python function, or a table, is short for a node that takes that file.
namespace slicegraph {

struct PythonUse {
  std::string script;     ///< Empty for a function of the program that started the run.
  std::string function;   ///< Empty for the script's usual one.
  std::string arguments;  ///< Of such a program's function, as its `def` would have them.
};

/// Reads `mine.py`, `mine.py:name` and `python.callable:name@address+arguments`.
[[nodiscard]] std::optional<PythonUse> python_use(std::string_view use);

/// The id within a group of the node that such a `use` is short for; empty for any other.
[[nodiscard]] std::string file_use_name(const std::string& use, Registry& registry);

struct FileUse {
  NodeType type;
  SettingsByName given;
  SettingsByName defaults;
  std::vector<ParamInfo> keywords;  ///< Of a function. They are further parameters of its node.
};

/// A function gets the node of the family `python` that is named like the parameter `named_by`, or
/// else the one that fits its name and the wires in `decl`.
/// @pre `use` has a `file_use_name`.
/// @throws BadInput if there is none.
[[nodiscard]] FileUse file_use(const Yaml& use, const NodeDecl& decl, std::string_view named_by,
                               Registry& registry);

/// Makes nodes of a type that also have these parameters.
[[nodiscard]] NodeMaker with_keywords(const NodeType& type, std::vector<ParamInfo> keywords);

}  // namespace slicegraph
