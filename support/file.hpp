#pragma once
#include <cstdio>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <system_error>

#include "support/errors.hpp"

namespace slicegraph {

/// A regular file, open for reading. Its members throw BadInput, naming it, if it cannot be read.
class InputFile {
 public:
  explicit InputFile(const std::filesystem::path& path);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] std::size_t size() const { return size_; }

  /// Fills `bytes` from `offset` on.
  void read(std::size_t offset, std::span<char> bytes) const;
  /// Its first bytes, or all if it has fewer.
  [[nodiscard]] std::string head(std::size_t most) const;
  [[nodiscard]] std::string bytes() const { return head(size_); }
  /// Its text, as `decode_text` gives it.
  [[nodiscard]] std::string text() const;

 private:
  std::string name_;
  std::size_t size_ = 0;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// What `errno` says.
[[nodiscard]] std::error_code last_error();
[[nodiscard]] BadInput unwritable(const std::filesystem::path& path,
                                  const std::error_code& cause = last_error());

/// Whether a normal path names a file below the folder that it is relative to.
[[nodiscard]] bool stays_in_folder(const std::filesystem::path& path);

}  // namespace slicegraph
