#include "support/descriptor.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <random>

#include "support/file.hpp"

namespace slicegraph {
namespace {

constexpr mode_t usual_rights = 0666;

template <class Byte, class Transfer>
bool transfer_all(int number, Byte* data, std::size_t size, Transfer transfer) {
  while (size > 0) {
    const ssize_t done = transfer(number, data, size);
    if (done < 0 && errno == EINTR) continue;
    if (done <= 0) return false;
    data += done;
    size -= done;
  }
  return true;
}

}  // namespace

Descriptor::Descriptor(int number, std::string_view what) : number_(number) {
  if (number < 0) throw unwritable(what);
}

Descriptor::~Descriptor() {
  if (number_ >= 0) close(number_);
}

Descriptor Descriptor::lock_file(const std::filesystem::path& path) {
  return {open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, usual_rights), path.native()};
}

bool Descriptor::read(std::span<char> bytes) const {
  return transfer_all(number_, bytes.data(), bytes.size(), ::read);
}

bool Descriptor::write(std::string_view bytes) const {
  return transfer_all(number_, bytes.data(), bytes.size(), ::write);
}

void replace_file(const std::filesystem::path& path, const std::vector<std::string_view>& pieces) {
  // The process's number would not do: machines may share the folder.
  thread_local std::mt19937_64 random{std::random_device{}()};
  const std::string draft = fmt::format("{}.{:x}.draft", path.native(), random());
  try {
    const Descriptor file(
        open(draft.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, usual_rights), path.native());
    if (!std::ranges::all_of(pieces, [&](std::string_view piece) { return file.write(piece); }) ||
        std::rename(draft.c_str(), path.c_str()) != 0)
      throw unwritable(path);
  } catch (const BadInput&) {
    unlink(draft.c_str());
    throw;
  }
}

}  // namespace slicegraph
