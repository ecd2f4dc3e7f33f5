#pragma once
#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include <mutex>
#include <set>
#include "framework/cache/file_watch.hpp"
#include "framework/pipeline/pipeline_file.hpp"

namespace slicegraph {

/// The YAML files in a subfolder, each as `subfolder/name`, sorted.
[[nodiscard]] std::vector<std::string> yaml_names_in(const std::filesystem::path& folder,
                                                     const std::filesystem::path& subfolder);

/// The file that `name` means. A bare name means `<folder>/<name>.yaml` where there is one, so that
/// a stray file called "optimal" cannot stand in for the pipeline.
/// @throws BadInput, which calls it `what`, if there is none.
[[nodiscard]] std::filesystem::path locate_yaml(const Yaml& name,
                                                const std::vector<std::filesystem::path>& folders,
                                                std::string_view what);

/// Finds pipelines and presets, shipped or the user's, and reads each file again only when it has
/// changed. Any thread may use it.
class Library {
 public:
  /// Gathers the files that were used.
  using Paths = std::set<std::filesystem::path>;

  Library(std::filesystem::path shipped, FileWatch& watch)
      : shipped_(std::move(shipped)), watch_(watch) {}

  /// Whether `use` means a pipeline rather than a node: a node's name has a dot, and is no path.
  [[nodiscard]] static bool names_pipeline(std::string_view use);

  /// The pipeline that a name means: a file, or else a shipped name such as `parts/placed`.
  /// A `parts/placed.yaml` beside the file that names it, or beside the `outermost`, wins over
  /// ours.
  /// @throws BadInput, with the nearest shipped name, if there is none.
  const PipelineFile& pipeline(const Yaml& written, std::vector<Fault>& faults,
                               Paths* read = nullptr, const PipelineFile* outermost = nullptr);

  /// The preset that `name` means: a file, or else a name in `folder`, which is looked for beside
  /// the file that names it and among the shipped pipelines.
  /// @throws BadInput, with the nearest name, if there is none.
  const Yaml& preset(const Yaml& name, const Yaml& folder, std::vector<Fault>& faults, Paths* read);

  /// Whether this is the path by which a shipped file is read.
  [[nodiscard]] bool is_shipped(std::string_view path) const {
    return path.starts_with((shipped_ / "").native());
  }

  /// The shipped pipelines in `folder`, which may be empty, by name.
  [[nodiscard]] std::vector<std::string> shipped_names(const std::string& folder) const;

 private:
  [[nodiscard]] Yaml own_part(const Yaml& name, const PipelineFile& outermost) const;

  template <class T>
  struct Parsed {
    T content;
    std::vector<Fault> faults;
  };

  std::filesystem::path shipped_;
  FileWatch& watch_;
  std::mutex mutex_;
  /// By the file that a name stands in, and the name: its path, and that without links.
  std::map<std::pair<std::string, std::string>,
           std::pair<std::filesystem::path, std::filesystem::path>>
      located_;
  /// By path and stamp. A file's older contents stay, since a job may point into them.
  std::map<std::string, Parsed<PipelineFile>> pipelines_;
  std::map<std::string, Parsed<Yaml>> presets_;
};

}  // namespace slicegraph
