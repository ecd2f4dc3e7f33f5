#pragma once
#include <filesystem>
#include <mutex>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "framework/run/folder_changes.hpp"

namespace slicegraph {

/// Collects a run's files in a hidden folder, and moves them into place together or not at all.
/// Every member may be called from any thread.
class OutputFolder {
 public:
  /// @throws BadInput if `folder` cannot be made or written to.
  explicit OutputFolder(std::filesystem::path folder);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder() { discard(); }

  /// Returns where the file lies until it is committed.
  /// @throws BadInput, naming the file, if it cannot be written whole.
  std::filesystem::path write(const std::string& name, std::string_view content);

  /// Where to write a file that is to appear under this name.
  [[nodiscard]] std::filesystem::path path_for(const std::string& name);

  /// The files written so far, sorted.
  [[nodiscard]] std::vector<std::string> names();

  [[nodiscard]] const std::filesystem::path& path() const { return folder_; }
  /// Where one of those lies until it is committed.
  [[nodiscard]] std::filesystem::path staged(const std::string& name) const {
    return staging_ / "new" / name;
  }

  /// Later names count from this folder within it; from the folder itself again if it is empty.
  void go_on_in(const std::string& subfolder);

  /// Moves the files into place, all or none, even if this process is killed meanwhile.
  void commit() { publish({}); }
  /// The same, and takes away the files of the run before, but for `inputs` and those that the user
  /// has changed since.
  /// @throws BadInput if a file would replace one of the `inputs`.
  void commit_run(const std::vector<std::filesystem::path>& inputs);

  /// Removes all that has not been committed, and the folder itself if it is new and empty.
  void discard();

 private:
  void publish(const std::vector<std::filesystem::path>& outdated);

  std::mutex mutex_;
  std::filesystem::path folder_;
  std::filesystem::path staging_;
  std::optional<FolderLock> staging_lock_;  ///< Tells other runs that it is in use.
  std::filesystem::path subfolder_;
  std::vector<std::filesystem::path> new_folders_;
  std::set<std::string> names_;
};

}  // namespace slicegraph
