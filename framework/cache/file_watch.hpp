#pragma once
#include <filesystem>
#include <map>
#include <mutex>
#include <vector>

namespace slicegraph {

/// Text that changes whenever the file does, even if its date is set back. Empty for a missing one.
[[nodiscard]] std::string file_stamp(const std::filesystem::path& path);

/// Notices when files that were read have changed. It compares stamps, since editors save by
/// replacing a file, and labs work on network drives, and inotify misses both. Any thread may use
/// it.
class FileWatch {
 public:
  /// For whoever is about to read the file. Returns its stamp.
  std::string note(const std::filesystem::path& path);
  /// Those that differ from when they were first noted, or from the last call.
  [[nodiscard]] std::vector<std::filesystem::path> changed();

 private:
  std::mutex mutex_;
  std::map<std::filesystem::path, std::string> stamps_;
};

}  // namespace slicegraph
