#pragma once
#include <compare>
#include <cstdint>
#include <filesystem>
#include <map>
#include <mutex>
#include <string>
#include <string_view>
#include "framework/cache/file_watch.hpp"

namespace slicegraph {

/// An XXH128.
struct Hash {
  std::uint64_t high = 0;
  std::uint64_t low = 0;

  /// As the `xxh128sum` command prints it.
  [[nodiscard]] std::string hex() const;
  // NOLINTNEXTLINE(modernize-use-nullptr): clang-tidy 14 takes the 0 within for a pointer.
  friend auto operator<=>(const Hash&, const Hash&) = default;
};

[[nodiscard]] Hash hash_of(std::string_view bytes);
/// @throws BadInput if the file cannot be read.
[[nodiscard]] Hash hash_of_file(const std::filesystem::path& path);

/// Hashes a sequence of words, such that no two sequences run together.
class Digest {
 public:
  Digest& add(std::string_view word);
  Digest& add(const Hash& hash);
  Digest& add(double number);
  [[nodiscard]] Hash hash() const { return hash_of(bytes_); }

 private:
  std::string bytes_;
};

/// Files that no parameter names, each with the `hex_of` that it had when it was read.
using ReadFiles = std::map<std::string, std::string>;

/// The hashes of files, each read again only if it may have changed. Any thread may use it.
class FileHashes {
 public:
  struct Entry {
    std::string stamp;  ///< From before it was read.
    Hash hash;
  };

  explicit FileHashes(FileWatch& watch) : watch_(watch) {}

  /// @throws BadInput if the file cannot be read.
  [[nodiscard]] Entry of(const std::filesystem::path& path);
  /// Empty if the file cannot be read.
  [[nodiscard]] std::string hex_of(const std::filesystem::path& path);
  [[nodiscard]] bool are_unchanged(const ReadFiles& files);

 private:
  FileWatch& watch_;
  std::mutex mutex_;
  std::map<std::string, Entry> known_;
};

}  // namespace slicegraph
