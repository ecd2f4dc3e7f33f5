#pragma once
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <string_view>

#include "zip/deflate_stream.hpp"

namespace slicegraph {

/// Writes a zip file whose bytes depend on its members alone. Each goes straight to its place on
/// disk, where libzip would hold all until the end. Its members throw BadInput if the disk refuses.
class ZipWriter {
 public:
  enum class Packing { stored, deflated };

  explicit ZipWriter(const std::filesystem::path& path);
  ZipWriter(const ZipWriter&) = delete;
  ZipWriter& operator=(const ZipWriter&) = delete;
  /// Removes a file that was not finished.
  ~ZipWriter();

  /// @pre `name` is UTF-8.
  void add(const std::string& name, std::string_view content, Packing packing = Packing::deflated);
  void add(const std::string& name, DeflateStream content);
  void finish();

 private:
  struct Member;

  void add_member(const Member& member, std::string_view bytes);
  void write(std::string_view bytes);
  [[noreturn]] void fail(std::string_view cause) const;

  std::filesystem::path path_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
  std::uint64_t written_ = 0;
  std::set<std::string> names_;
  std::string directory_;
  bool is_finished_ = false;
};

}  // namespace slicegraph
