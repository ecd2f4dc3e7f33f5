#pragma once
#include <deque>
#include <map>
#include <memory>
#include <string>

#include "framework/pipeline/flat_pipeline.hpp"

namespace slicegraph {

/// One use of a pipeline file, and what each of its nodes turned out to be.
struct Instance {
  struct Entry {
    enum class Kind { node, pipeline, off, unknown };
    Kind kind = Kind::unknown;
    std::size_t node = 0;  ///< In FlatPipeline::nodes.
    std::unique_ptr<Instance> pipeline;
  };

  const PipelineFile* file = nullptr;
  const Instance* parent = nullptr;
  const NodeDecl* used_as = nullptr;  ///< In the parent.
  bool switched_on = true;
  std::vector<std::string> deciders;  ///< These four are passed on to its nodes.
  bool may_fail = false;
  bool quiet = false;
  std::string label;
  /// The file's nodes, but with a node for each name where `use` is a list, and for each item of a
  /// `for`.
  std::vector<const NodeDecl*> nodes;
  std::map<std::string, std::deque<NodeDecl>> groups;  ///< Those, by the id of the list.
  std::map<std::string, Entry> entries;
};

/// Follows every wire of `root`, through the inputs and outputs of pipelines, to the ports of
/// nodes. Fills in the inputs of `flat`'s nodes, its outputs and its faults.
void connect_wires(const Instance& root, FlatPipeline& flat);

}  // namespace slicegraph
