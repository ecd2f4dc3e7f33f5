#pragma once
#include <stdexcept>
#include <string>
#include <vector>

#include "framework/run/reuse.hpp"
#include "slicegraph/run.hpp"

namespace slicegraph {

/// A node failed. The message has its name and the cause.
class NodeFailure : public std::runtime_error {
 public:
  explicit NodeFailure(const std::string& message, bool infeasible = false, ReadFiles files = {})
      : std::runtime_error(message), is_infeasible(infeasible), read(std::move(files)) {}

  bool is_infeasible;  ///< Whether the node threw Infeasible.
  ReadFiles read;      ///< By the nodes until then.
};

struct RunOptions {
  int threads = 0;  ///< 0 for as many as the machine has.
  Caches caches;
  bool keep_outputs = false;  ///< Whether the values of the pipeline's outputs are wanted.
  /// As in RunSettings. A node starts with a share of 0 and ends with 1.
  std::function<void(const std::string&, double)> progress;
};

struct NodeRecord {
  std::string id;
  std::string use;
  double start_s = 0;  ///< For a node in a loop, these two are the loop's,
  double end_s = 0;
  double busy_s = 0;  ///< and this is its own time for all items.
  bool cached = false;
  Notes notes;
  std::string label;  ///< As its FlatNode has it.

  [[nodiscard]] std::string labelled(const std::string& warning) const {
    return label.empty() ? warning : label + ": " + warning;
  }
};

struct RunRecord {
  int threads = 0;
  double seconds = 0;
  std::vector<NodeRecord> nodes;  ///< In the job's order.
  /// The files that parameters name, the pipelines, and the user's own plugins.
  std::map<std::filesystem::path, Hash> inputs;
  ReadFiles read;
  std::set<std::string> timed_files;  ///< The results that hold a measured time.
  std::map<std::string, Results::Value> outputs;
};

/// Runs a job on a TBB flow graph, using up its nodes. A node runs only if the caches lack what it
/// says, what it writes, or a value that a running node needs. Files go to `folder`, uncommitted.
/// @throws NodeFailure
[[nodiscard]] RunRecord execute(Job& job, Catalog& catalog, OutputFolder& folder,
                                const RunOptions& options);

}  // namespace slicegraph
