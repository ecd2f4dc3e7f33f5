#pragma once
#include <filesystem>

namespace slicegraph {

/// A new folder that goes, with all that is in it, when this does.
class TemporaryFolder {
 public:
  /// @throws BadInput if `parent` cannot be written to.
  explicit TemporaryFolder(
      const std::filesystem::path& parent = std::filesystem::temp_directory_path());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const std::filesystem::path& path() const { return path_; }

 private:
  std::filesystem::path path_;
};

}  // namespace slicegraph
