#pragma once
#include "framework/cache/hashes.hpp"
#include "framework/pipeline/library.hpp"
#include "framework/plugins/registry.hpp"

namespace slicegraph {

/// Everything that pipelines can name. Any thread may use it.
struct Catalog {
  /// What is installed at `prefix`, and the plugins in `SLICEGRAPH_PLUGIN_PATH`.
  explicit Catalog(const std::filesystem::path& prefix);

  std::filesystem::path plugin_folder;
  std::filesystem::path data_folder;
  std::string build;  ///< Changes whenever the engine is built or installed anew.
  Registry registry;
  FileWatch watch;
  Library library;
  FileHashes hashes{watch};
};

/// The folders of `SLICEGRAPH_PLUGIN_PATH`, made absolute.
[[nodiscard]] std::vector<std::string> own_plugin_folders();

}  // namespace slicegraph
