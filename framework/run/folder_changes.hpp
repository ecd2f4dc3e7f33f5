#pragma once
#include <filesystem>
#include <optional>
#include <system_error>
#include <vector>

// Changing a folder that other runs may use too, and that a killed run must not leave half changed.
namespace slicegraph {

/// An advisory lock on a folder. It ends with its holder, however that ends.
class FolderLock {
 public:
  enum class Wait { no, yes };
  FolderLock(const std::filesystem::path& folder, Wait wait);
  FolderLock(const FolderLock&) = delete;
  FolderLock& operator=(const FolderLock&) = delete;
  ~FolderLock();

  /// False if another has it, or the file system has no locks.
  [[nodiscard]] bool is_held() const { return is_held_; }

 private:
  int file_;
  bool is_held_;
};

struct Renaming {
  std::filesystem::path from;
  std::filesystem::path to;
};

struct FailedRenaming {
  std::size_t index = 0;
  std::error_code error;
};

/// Does all of them in order, or else undoes those before the one that fails. A child process does
/// it, so killing this one does not stop it half way.
[[nodiscard]] std::optional<FailedRenaming> rename_all(const std::vector<Renaming>& renamings);

}  // namespace slicegraph
