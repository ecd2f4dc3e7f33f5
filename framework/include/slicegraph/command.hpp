#pragma once
#include "run.hpp"

// A plugin may add the command that is named like its family. This header is not installed.
namespace slicegraph {

/// The program, as a command sees it.
class Host : public Engine {
 public:
  /// JSON: a pipeline's `params` with their declarations, and the `nodes` that would run.
  /// @throws std::runtime_error with the pipeline's faults.
  [[nodiscard]] virtual std::string inspect(const std::string& pipeline, const Values& values) = 0;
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
