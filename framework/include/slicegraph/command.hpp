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
    std::string node;    ///< The id of one that takes it, if any does.
    std::string part;    ///< What the pipeline uses there, such as `parts/limits`.
    bool names_a_part = false;  ///< A node or a preset, and so maybe a file.
    bool has_effect = false;
  };

  std::vector<Param> params;
  std::set<std::pair<std::string, std::string>> wires;  ///< Between the ids of nodes that run.
};

/// The program, as a command sees it.
class Host : public Engine {
 public:
  /// @throws std::runtime_error with the pipeline's faults.
  [[nodiscard]] virtual Outline outline(const std::string& pipeline, const Values& values) = 0;
  /// The shipped presets that a parameter can name, or the nodes that fit and need no file.
  [[nodiscard]] virtual std::vector<std::string> names_for(const std::string& pipeline,
                                                           const std::string& param) = 0;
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
