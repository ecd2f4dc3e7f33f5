#include "framework/pipeline/catalog.hpp"

#include "support/text.hpp"

namespace slicegraph {
namespace {

std::vector<std::filesystem::path> search_path(const std::filesystem::path& shipped) {
  const std::vector<std::string> own = own_plugin_folders();
  std::vector<std::filesystem::path> folders(own.begin(), own.end());
  folders.push_back(shipped);
  return folders;
}

}  // namespace

Catalog::Catalog(const std::filesystem::path& prefix)
    : plugin_folder(prefix / SLICEGRAPH_PLUGIN_DIR),
      data_folder(prefix / SLICEGRAPH_DATA_DIR),
      build(file_stamp(prefix / "bin/slicegraph") + file_stamp(prefix / "lib/libslicegraph.so")),
      registry(search_path(plugin_folder)),
      library(data_folder / "pipelines", watch) {}

std::vector<std::string> own_plugin_folders() {
  std::vector<std::string> folders;
  const char* path = std::getenv("SLICEGRAPH_PLUGIN_PATH");
  for (const std::string_view folder : split(path != nullptr ? path : "", ":")) {
    if (!folder.empty()) folders.push_back(std::filesystem::absolute(folder));
  }
  return folders;
}

}  // namespace slicegraph
