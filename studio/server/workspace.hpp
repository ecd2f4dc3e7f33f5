#pragma once
#include <atomic>
#include <mutex>

#include "slicegraph/command.hpp"
#include "support/temporary_folder.hpp"

namespace slicegraph {

/// What the studio was started with. Only this may name files, or let programs run.
struct Invocation {
  std::filesystem::path model;  ///< Empty for the sample.
  std::string pipeline;         ///< Empty for the first that takes the values.
  Values values;
  bool allow_programs = false;
};

/// The files of one studio: the models that the user has opened, what they have drawn, and those of
/// their own that runs have read. Any thread may use it.
class Workspace {
 public:
  Workspace(Host& engine, Invocation invocation) : host(engine), given(std::move(invocation)) {}

  /// Reads a model to be sure of it, and returns its number.
  /// @throws std::runtime_error if it cannot be read.
  std::size_t open(const std::filesystem::path& model, const Values& values,
                   const RunSettings& settings);
  /// @throws BadInput if there is none of this number.
  [[nodiscard]] std::filesystem::path model(std::size_t number);
  /// Where to store an uploaded file of this name.
  [[nodiscard]] std::filesystem::path place_for(const std::string& name);
  /// The same content keeps its path, and so its place in the cache.
  [[nodiscard]] std::filesystem::path file_with(const std::string& content, const char* extension);

  /// It grows whenever the user has saved a file that a run has read.
  [[nodiscard]] int revision();

  /// A message without the paths of the workspace and of the installation.
  [[nodiscard]] std::string tidied(std::string message) const;
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_.path(); }

  Host& host;
  const Invocation given;

 private:
  TemporaryFolder folder_;
  std::mutex mutex_;
  std::vector<std::filesystem::path> models_;
  std::map<std::string, std::filesystem::path> files_;  ///< By their content.
  int revision_ = 0;
  std::atomic<int> uploads_ = 0;
};

}  // namespace slicegraph
