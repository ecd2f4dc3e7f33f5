#pragma once
#include <filesystem>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "slicegraph/declarations.hpp"
#include "support/yaml.hpp"

// The syntax of a pipeline file. Nothing here knows which nodes exist.
namespace slicegraph {

/// A parameter of a pipeline: one that it declares, or one that it takes over by `expose`.
struct ParamDecl {
  ParamInfo info;
  bool typed = false;  ///< Whether `info` tells the type. If not, the nodes that take it decide.
  Yaml fallback;
  bool or_node = false;  ///< Beside its choices, it takes the full name of a node, or a file.
  std::string family;    ///< A bare word means a node of this family.
  Yaml preset;           ///< The folder in which a bare word names a preset.
  bool is_main = false;  ///< The node that it names gets a bare name that others could take too.
};

struct NodeDecl {
  std::string id;
  Place place;
  Yaml use;          ///< A name, a choice of names, or a list that gives a node for each name.
  std::string each;  ///< The input, if any, whose wire is a list to run once for each item of.
  Yaml in;           ///< A map, however it was written. It includes `each`, `offer` and `timed_by`.
  std::set<std::string> offered;  ///< The inputs that the node need not have.
  Yaml with;
  Yaml defaults;
  Yaml when;
  bool expose = false;
  bool may_fail = false;
  bool quiet = false;  ///< Whether what it says is left out of the summary.
  Yaml repeat;  ///< From `for`: a list, under the name of the parameter that takes each item.
};

struct PipelineFile {
  std::filesystem::path path;
  std::string about;
  std::vector<std::string> inputs;
  /// An input that is declared as `limits.time` is, unless wired, the output `time` of whatever is
  /// wired to `limits`. This maps `time` to `limits`.
  std::map<std::string, std::string> comes_with;
  std::vector<ParamDecl> params;

  std::vector<NodeDecl> nodes;
  Yaml outputs;
  bool readable = true;  ///< False if its faults hide what it declares.
};

/// Whether a value is chosen by another: `{by: $name, value: this, otherwise: that}`.
[[nodiscard]] bool is_choice(const Yaml& value);

/// Whether text can name a node, a port or a parameter: letters, digits, _ and -.
[[nodiscard]] bool is_pipeline_name(std::string_view text);

/// Reads as much as it can, and adds what is wrong to `faults`.
[[nodiscard]] PipelineFile read_pipeline_file(const std::filesystem::path& path,
                                              std::vector<Fault>& faults);

}  // namespace slicegraph
