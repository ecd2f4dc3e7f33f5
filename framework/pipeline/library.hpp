#pragma once
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "framework/pipeline/pipeline_file.hpp"

namespace slicegraph {

/// Finds pipelines and presets, shipped or the user's, and reads each file once.
class Library {
 public:
  explicit Library(std::filesystem::path shipped) : shipped_(std::move(shipped)) {}

  /// Whether `use` means a pipeline rather than a node: a node's name has a dot, and is no path.
  [[nodiscard]] static bool names_pipeline(std::string_view use);

  /// The pipeline that `name` means: a file, or else a shipped name such as `parts/placed`.
  /// @throws BadInput, with the nearest shipped name, if there is none.
  const PipelineFile& pipeline(const Yaml& name, std::vector<Fault>& faults);

  /// The preset that `name` means: a file, or else a name in `folder`, which is looked for beside
  /// the file that names it and among the shipped pipelines.
  /// @throws BadInput, with the nearest name, if there is none.
  const Yaml& preset(const Yaml& name, const Yaml& folder, std::vector<Fault>& faults);

  /// The shipped pipelines in `folder`, which may be empty, by name.
  [[nodiscard]] std::vector<std::string> shipped_names(const std::string& folder) const;

  /// Every file that has been read.
  [[nodiscard]] std::vector<std::filesystem::path> files_read() const;

 private:
  template <class T>
  struct Parsed {
    T content;
    std::vector<Fault> faults;
  };

  std::filesystem::path shipped_;
  /// By the file that a name stands in, and the name.
  std::map<std::pair<std::string, std::string>, std::filesystem::path> located_;
  std::map<std::filesystem::path, Parsed<PipelineFile>> pipelines_;
  std::map<std::filesystem::path, Parsed<Yaml>> presets_;
};

}  // namespace slicegraph
