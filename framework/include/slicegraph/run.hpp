#pragma once
#include "node.hpp"

// Running pipelines from C++.
namespace slicegraph {

struct RunSettings {
  std::filesystem::path output = "out";  ///< The folder to write into.
  int threads = 0;                       ///< 0 for one on each core.
  bool use_cache = true;
  bool allow_programs = false;  ///< Whether nodes may start outside programs.
  /// Hears of each running node's share of its work, from any thread. It may throw to end the run.
  std::function<void(const std::string& node, double share)> progress;
};

struct Results {
  struct Value {
    std::string type;
    std::shared_ptr<const void> value;
  };

  std::vector<std::string> summary;
  std::vector<std::string> warnings;
  std::vector<std::string> files;         ///< In the output folder.
  std::map<std::string, double> figures;  ///< As in run.json.
  std::map<std::string, Value> outputs;   ///< Those of the pipeline's outputs that are on.

  /// @throws std::out_of_range if no output of this name and type is on.
  template <class T>
  [[nodiscard]] std::shared_ptr<const T> output(const std::string& name) const {
    const auto found = outputs.find(name);
    if (found == outputs.end() || found->second.type != T::type_name)
      throw std::out_of_range("no output '" + name + "' gives " + std::string(T::type_name));
    return std::static_pointer_cast<const T>(found->second.value);
  }
};

/// Runs pipelines, and keeps what its last few runs computed for the next. Any thread may use it.
class Engine {
 public:
  virtual ~Engine() = default;

  /// Does what `slicegraph run` does.
  /// @throws std::runtime_error with the message that the command would print.
  virtual Results run(const std::string& pipeline, const Values& values,
                      const RunSettings& settings) = 0;
};

/// An engine with the installed plugins and pipelines, and those of `SLICEGRAPH_PLUGIN_PATH`.
[[nodiscard]] std::unique_ptr<Engine> make_engine();

}  // namespace slicegraph
