#include "support/file.hpp"

#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "support/errors.hpp"
#include "support/text.hpp"

namespace slicegraph {

std::string read_file(const std::filesystem::path& path) {
  const auto unreadable = [&](const std::error_code& cause) {
    return BadInput("{}: cannot be read: {}", path.string(), cause.message());
  };
  std::error_code error;
  const auto size = std::filesystem::file_size(path, error);
  if (error) throw unreadable(error);

  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rb"),
                                                             &std::fclose);
  if (!file) throw unreadable({errno, std::generic_category()});
  std::string bytes(size, '\0');
  if (std::fread(bytes.data(), 1, size, file.get()) != size) {
    throw unreadable(std::make_error_code(std::errc::io_error));
  }
  return bytes;
}

std::string read_text_file(const std::filesystem::path& path) {
  return decode_text(read_file(path), path.string());
}

}  // namespace slicegraph
