#pragma once

#include <cstdio>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>

#include "support/errors.hpp"

struct zip;

namespace slicegraph {

/// Writes a zip file whose bytes depend on its members alone. Nothing is written at its path before
/// `finish`. Its members throw BadInput if the disk refuses.
class ZipWriter {
 public:
  enum class Packing { stored, deflated };
  enum class Start { empty, from_file };

  /// The members of a file that it starts from keep their bytes and their order.
  explicit ZipWriter(const std::filesystem::path& path, Start start = Start::empty);

  /// @pre `name` is UTF-8.
  void add(const std::string& name, std::string_view content, Packing packing = Packing::deflated);
  /// Removes the members whose names have this `member_key`.
  void remove(std::string_view key);
  void finish();

 private:
  [[nodiscard]] BadInput failure(std::string_view cause) const;

  std::filesystem::path path_;
  /// libzip asks for the members' bytes only at the end. They wait here, and not in memory.
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> spool_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

/// What is the same for all spellings of a member's name: in any letter case, with either slash,
/// with or without "/" or "./" in front, and with or without percent escapes.
[[nodiscard]] std::string member_key(std::string_view name);

/// Copies a zip file. Each member that `changes` names, however it is spelled there, gets that
/// content, or goes if that is empty.
void copy_zip(const std::filesystem::path& from, const std::filesystem::path& to,
              const std::map<std::string, std::string>& changes);

}  // namespace slicegraph
