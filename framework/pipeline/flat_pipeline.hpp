#pragma once
#include <algorithm>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "framework/pipeline/param_scope.hpp"
#include "slicegraph/node.hpp"

// A pipeline with its subpipelines expanded, so that only nodes are left.
namespace slicegraph {

struct PortRef {
  std::size_t node = 0;
  std::size_t port = 0;
};

/// Each use of `each` is a loop, with a number.
inline constexpr int no_loop = -1;

/// Where a wire may get its value.
struct Source {
  enum class Kind {
    port,
    off,      ///< A node that is switched off, and whose ports are not looked at.
    unwired,  ///< An input of a pipeline that its user left open.
    outer,    ///< An input of the outermost pipeline.
    unknown,  ///< Something already reported as wrong.
  };
  Kind kind = Kind::port;
  PortRef from;
  Fault if_needed;         ///< What to report if a required input gets an unwired source.
  int gathers = no_loop;   ///< The loop that it leaves, as a list of all the results.
  int scatters = no_loop;  ///< The loop that it then enters, as one item at a time.
};

struct FlatWire {
  std::string name;
  Place place;
  std::vector<Source> alternatives;  ///< The first that is on counts. With none, the wire is off.
};

using NodeMaker = std::function<std::unique_ptr<Node>()>;

struct FlatNode {
  std::string id;  ///< `part/read` for the node `read` in the pipeline used as `part`.
  Place place;
  About about;
  NodeMaker make;
  std::unique_ptr<Node> instance;
  bool switched_on = true;
  std::vector<std::vector<FlatWire>> inputs;  ///< By input slot.
  std::vector<Setting> settings;              ///< By parameter slot.
  /// The parameters that put it in the graph through `use` or `when`, from the outside in.
  std::vector<std::string> deciders;
  bool may_fail = false;  ///< Whether any failure for one item of a list only rules out that item.
  bool quiet = false;
  std::string label;  ///< The item of a `for` that it runs for. Its warnings start with that.
  bool times_a_program = false;  ///< Whether a node that it is timed by starts one.
  /// Whether the user wrote the outermost pipeline, or the one that it stands in. Only then does
  /// its id mean something to them.
  bool is_in_users_pipeline = false;
  bool is_users_plugin = false;
};

[[nodiscard]] inline bool is_file_or_program(const ParamInfo& info) {
  return info.type == ParamType::input_file || info.type == ParamType::output_file ||
         info.type == ParamType::program;
}

[[nodiscard]] inline bool writes_a_file(const Node& node) {
  return std::ranges::any_of(node.param_slots, [](const ParamSlot* param) {
    return param->info.type == ParamType::output_file;
  });
}

/// Such a node is there for what it does, not for a value.
[[nodiscard]] inline bool has_effects(const Node& node) {
  return node.output_slots.empty() || writes_a_file(node);
}

/// The parameter with which a node would start an outside program, or null.
[[nodiscard]] inline const ParamSlot* program_of(const Node& node) {
  const auto found = std::ranges::find_if(node.param_slots, [](const ParamSlot* param) {
    return param->info.type == ParamType::program && !param->value.items.empty();
  });
  return found == node.param_slots.end() ? nullptr : *found;
}

/// A parameter of the outermost pipeline.
struct PublicParam {
  ParamDecl decl;
  Setting setting;
  bool is_idle = false;  ///< Only nodes that others have replaced take it.
};

/// A wire into a node that a parameter chose, and that has no such input. It is a fault if it is
/// on.
struct UnmatchedWire {
  FlatWire wire;
  std::string complaint;
};

struct FlatPipeline {
  const PipelineFile* file = nullptr;
  std::vector<FlatNode> nodes;
  std::vector<FlatWire> outputs;
  std::vector<PublicParam> params;
  std::vector<UnmatchedWire> unmatched_wires;
  /// The parameters that shaped the graph, through `use`, `when` or a preset.
  std::set<std::string> steering;
  /// Those of them that had an effect: they named a preset, switched a node off, or chose one that
  /// runs.
  std::set<std::string> decisive;
  /// The parameters whose own text stands in a `use`, and so may name a file.
  std::set<std::string> naming;
  /// The parameters whose text some node takes as a file or a program, or as part of one.
  std::set<std::string> reaching_files;
  /// Required parameters that `use` or `when` depend on and that have no value.
  std::set<std::string> missing;
  std::set<std::filesystem::path> files;  ///< The pipelines and presets that were read.
  std::vector<Fault> faults;
  std::vector<AmbiguousName> ambiguous;
  /// For each loop, the one within whose pipeline it stands.
  std::vector<int> outer_loops;
};

}  // namespace slicegraph
