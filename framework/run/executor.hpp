#pragma once
#include <stdexcept>
#include <string>
#include <vector>

#include "framework/graph/job.hpp"
#include "framework/run/output_folder.hpp"

namespace slicegraph {

/// A node failed. The message has its name and the cause.
class NodeFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct RunOptions {
  int threads = 0;  ///< 0 for as many as the machine has.
  bool show_progress = false;
};

struct NodeRecord {
  std::string id;
  std::string use;
  double start_s = 0;
  double end_s = 0;
  std::vector<std::string> summary;
  std::vector<std::string> warnings;
  /// For a node in a loop, whose start and end those above are: its items, and its own time for
  /// all.
  std::optional<std::size_t> items;
  double busy_s = 0;
};

struct RunRecord {
  int threads = 0;
  double seconds = 0;
  std::vector<NodeRecord> nodes;          ///< In the job's order.
  std::vector<std::string> input_hashes;  ///< One for each of the job's input files.
};

/// Runs a job on a TBB flow graph, using up its nodes. Files go to `folder`, uncommitted.
/// @throws NodeFailure
[[nodiscard]] RunRecord execute(Job& job, Registry& registry, OutputFolder& folder,
                                const RunOptions& options);

}  // namespace slicegraph
