#pragma once
#include <set>

#include "run.hpp"

// A plugin may add the command that is named like its family. This header is not installed.
namespace slicegraph {

/// What a form for a pipeline, and a drawing of it, are made from.
struct Outline {
  struct Param {
    ParamInfo info;
    std::string takes;   ///< Its type and range, in words.
    std::string value;   ///< As it would be typed; empty if only a node has a default for it.
    std::string source;  ///< Such as "the machine"; empty for a default.
    std::string group;   ///< As help lists it; empty if it is in none.
    bool names_a_part = false;    ///< A node or a preset, and so maybe a file.
    bool reaches_a_file = false;  ///< Some node takes it as a file or a program, or as part of one.
    bool has_effect = false;
  };

  std::vector<Param> params;
  std::set<std::pair<std::string, std::string>> wires;  ///< Between the ids of nodes that run.
};

/// Asks a run for a value that its pipeline need not list among its outputs. Unless it has an
/// output of this name and type, the value is that of the last node which fits, outside any loop.
struct Probe {
  std::string name;
  std::string_view type;
  std::string_view port;  ///< If not empty, the output must have this name,
  std::string_view use;   ///< and its node this one, such as `model.place`.
};

enum class Extent {
  whole,
  /// Only the nodes that the probes need. Those that write a file, and all after them, are left
  /// out.
  probes_alone,
};

/// The program, as a command sees it.
class Host : public Engine {
 public:
  using Engine::run;
  /// The outputs of the results are the probes' values, as far as the pipeline has them.
  virtual Results run(const std::string& pipeline, const Values& values,
                      const RunSettings& settings, const std::vector<Probe>& probes,
                      Extent extent) = 0;
  /// @throws std::runtime_error with the pipeline's faults.
  [[nodiscard]] virtual Outline outline(const std::string& pipeline, const Values& values) = 0;
  /// The shipped presets that a parameter can name, or the nodes that fit and need no file.
  [[nodiscard]] virtual std::vector<std::string> names_for(const std::string& pipeline,
                                                           const std::string& param) = 0;
  /// The files that its runs have read so far, or tried to, and that have changed since it last
  /// answered.
  [[nodiscard]] virtual std::vector<std::filesystem::path> changed_files() = 0;
  /// The folder of the installation's data.
  [[nodiscard]] virtual std::filesystem::path data_folder() const = 0;
};

struct Command {
  const char* help;
  /// Like `main`, with the command's name as the first word.
  int (*run)(Host& host, int argc, char** argv);
};

}  // namespace slicegraph

/// A plugin that has a command defines this.
extern "C" [[gnu::visibility("default")]] const slicegraph::Command* slicegraph_command();
