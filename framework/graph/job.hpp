#pragma once
#include <filesystem>
#include <map>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "framework/pipeline/expand.hpp"

namespace slicegraph {

/// The command or the pipeline is wrong. It holds every fault that was found.
class InvalidPipeline : public std::runtime_error {
 public:
  explicit InvalidPipeline(const std::vector<Fault>& faults);
};

/// A wire that is on.
struct Link {
  PortRef from;
  PortRef to;
  std::size_t wire = 0;   ///< Its position, where the input takes a list.
  int gathers = no_loop;  ///< As its source has them.
  int scatters = no_loop;
};

/// The stages that a node with `timed_by` runs for a trial.
struct TrialStages {
  PortRef input;  ///< That node, and its `TimedBy`.
  PortRef result;
  std::vector<std::size_t> nodes;  ///< In running order. They need not run otherwise.
  /// The wires into them. Those from other nodes are, in this order, further wires into `input`.
  std::vector<Link> links;
};

/// A pipeline that has passed every check, with its nodes' parameters set.
struct Job {
  struct Parsed {
    ParamInfo info;
    ParamValue value;
    bool is_ignored = false;  ///< By every node that takes it.
  };

  FlatPipeline pipeline;
  /// The nodes that run, each after those that it reads from.
  std::vector<std::size_t> order;
  /// The nodes that would only repeat the work of one that runs.
  std::vector<std::size_t> twins;
  /// The wires between the nodes that run.
  std::vector<Link> links;
  /// The pipeline's outputs that are on. These links lead to no node.
  std::map<std::string, Link> outputs;
  /// For each node, those that it depends on, in running order.
  std::vector<std::vector<std::size_t>> ancestors;
  /// For each node, the innermost loop for whose every item it runs.
  std::vector<int> loop_of;
  std::vector<TrialStages> trials;
  /// The pipeline's parameters that have a value. Where nodes differ in a default, it is that of
  /// the outermost, and not that of a search within.
  std::map<std::string, Parsed> parameters;
  std::vector<std::filesystem::path> input_files;
  std::vector<std::string> warnings;

  /// The nodes that run, be it only in a trial.
  [[nodiscard]] std::vector<std::size_t> active_nodes() const;
  /// Whether `loop` is `outer`, or stands within it. Every loop stands within `no_loop`.
  [[nodiscard]] bool is_within(int loop, int outer) const;
};

enum class Purpose {
  run,
  inspect,  ///< Required parameters and the pipeline's own inputs may be left open.
};

/// The file that every run writes, and that no node may.
inline constexpr std::string_view run_record_name = "run.json";

/// Expands a pipeline and checks all that can be known without running it.
/// @throws InvalidPipeline
[[nodiscard]] Job prepare(const Request& request, Catalog& catalog, Purpose purpose);

}  // namespace slicegraph
