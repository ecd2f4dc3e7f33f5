#pragma once
#include "framework/cache/entry_file.hpp"
#include "framework/cache/hashes.hpp"

namespace slicegraph {

/// Results in the user's cache folder, a file for each. Any thread of any process may use it. Where
/// the folder cannot be read or written, runs do without it.
class DiskCache {
 public:
  struct File {
    std::filesystem::path path;
    double bytes = 0;
    std::filesystem::file_time_type used;
  };

  /// `$XDG_CACHE_HOME/slicegraph` or `~/.cache/slicegraph`, of at most `$SLICEGRAPH_CACHE_LIMIT`.
  /// @throws BadInput if that is no amount of memory.
  DiskCache();

  /// Empty if the user has none.
  [[nodiscard]] const std::filesystem::path& folder() const { return folder_; }
  [[nodiscard]] double limit() const { return limit_; }

  /// Nothing if the entry is missing or its index is damaged.
  [[nodiscard]] std::optional<EntryFile> open(const Hash& key) const;
  /// Makes room by removing the entries that were used longest ago.
  void store(const Hash& key, const EntryContent& content) const;

  /// Entries, and the drafts of entries, in the order of their last use.
  [[nodiscard]] std::vector<File> files() const;
  /// Removes those that were used longest ago until the rest fit, and returns their size.
  double trim(double bytes) const;

 private:
  void count(double bytes) const;

  std::filesystem::path folder_;
  double limit_ = 2e9;
};

}  // namespace slicegraph
