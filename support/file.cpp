#include "support/file.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

BadInput unreadable(const std::string& name, const std::error_code& cause) {
  return BadInput("{}: cannot be read: {}", name, cause.message());
}

}  // namespace

InputFile::InputFile(const std::filesystem::path& path)
    : name_(path.string()), file_(nullptr, &std::fclose) {
  std::error_code error;
  if (exists(path, error) && !is_regular_file(path, error))
    throw BadInput("{}: is not a file", name_);
  size_ = file_size(path, error);
  if (error) throw unreadable(name_, error);
  // As much as a binary STL with the most triangles that a mesh may have.
  constexpr double largest = 10.001e9;
  if (static_cast<double>(size_) > largest)
    throw BadInput("{}: is larger than the limit of {}", name_, show_memory(largest));
  file_.reset(std::fopen(path.c_str(), "rb"));
  if (!file_) throw unreadable(name_, last_error());
}

void InputFile::read(std::size_t offset, std::span<char> bytes) const {
  // This keeps no position, so any number of threads may read.
  while (!bytes.empty()) {
    const ssize_t count =
        pread(fileno(file_.get()), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) throw unreadable(name_, std::make_error_code(std::errc::io_error));
    bytes = bytes.subspan(count);
    offset += count;
  }
}

std::string InputFile::head(std::size_t most) const {
  std::string content(std::min(most, size_), '\0');
  read(0, content);
  return content;
}

std::string InputFile::text() const {
  if (head(4096).find(std::string(4, '\0')) != std::string::npos)
    throw BadInput("{}: is no text file", name_);
  return decode_text(bytes(), name_);
}

std::error_code last_error() { return {errno, std::generic_category()}; }

BadInput unwritable(const std::filesystem::path& path, const std::error_code& cause) {
  return BadInput("{}: cannot be written: {}", path.string(), cause.message());
}

bool stays_in_folder(const std::filesystem::path& path) {
  return path.is_relative() && path.has_filename() && path != "." && *path.begin() != "..";
}

}  // namespace slicegraph
