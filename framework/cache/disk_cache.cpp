#include "framework/cache/disk_cache.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>

#include "support/descriptor.hpp"
#include "support/errors.hpp"
#include "support/text.hpp"
#include "support/units.hpp"

namespace slicegraph {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view entry_mark = ".entry";

double on_disk(std::size_t size) {
  constexpr double block = 4096;
  return std::ceil(static_cast<double>(size) / block) * block;
}

/// The XDG specification has relative paths ignored.
fs::path absolute_from(const char* variable) {
  const char* value = std::getenv(variable);
  return value != nullptr && *value == '/' ? value : "";
}

}  // namespace

DiskCache::DiskCache() {
  if (const fs::path caches = absolute_from("XDG_CACHE_HOME"); !caches.empty()) {
    folder_ = caches / "slicegraph";
  } else if (const fs::path home = absolute_from("HOME"); !home.empty()) {
    folder_ = home / ".cache/slicegraph";
  }
  const char* limit = std::getenv("SLICEGRAPH_CACHE_LIMIT");
  if (limit == nullptr || *limit == '\0') return;
  limit_ = parse_memory(limit).value_or(-1);
  if (limit_ < 0)
    throw BadInput("SLICEGRAPH_CACHE_LIMIT must be an amount such as 500MB or 4GB, not {}",
                   in_quotes(limit));
}

std::optional<EntryFile> DiskCache::open(const Hash& key) const {
  const fs::path path = folder_ / key.hex().append(entry_mark);
  if (folder_.empty() || access(path.c_str(), R_OK) != 0) return std::nullopt;
  utimensat(AT_FDCWD, path.c_str(), nullptr, 0);
  try {
    return EntryFile(path);
  } catch (const std::exception&) {
    return std::nullopt;
  }
}

void DiskCache::store(const Hash& key, const EntryContent& content) const {
  if (folder_.empty() || limit_ == 0) return;
  std::error_code found_below;
  // It holds the user's models, so it is theirs alone.
  if (fs::create_directories(folder_, found_below))
    fs::permissions(folder_, fs::perms::owner_all, found_below);
  try {
    count(on_disk(write_entry(folder_ / key.hex().append(entry_mark), content)));
  } catch (const BadInput&) {
    // A full disk costs only time.
  }
}

/// A running total spares each run a listing of the folder. It may be too high, never for long.
void DiskCache::count(double bytes) const {
  const Descriptor file = Descriptor::lock_file(folder_ / "size");
  flock(file.number(), LOCK_EX);
  double total = 0;
  const bool known = pread(file.number(), &total, sizeof total, 0) == sizeof total && total >= 1;
  total += bytes;
  constexpr double after_trimming = 0.8;
  if (!known || total > limit_) total = trim(known ? after_trimming * limit_ : limit_);
  std::ignore = pwrite(file.number(), &total, sizeof total, 0);
}

std::vector<DiskCache::File> DiskCache::files() const {
  std::vector<File> all;
  std::error_code error;
  for (fs::directory_iterator entry(folder_, error), end; entry != end; entry.increment(error)) {
    if (entry->path().filename().native().find(entry_mark) == std::string::npos) continue;
    std::error_code gone;
    const std::size_t size = entry->file_size(gone);
    if (!gone) all.push_back({entry->path(), on_disk(size), entry->last_write_time(gone)});
  }
  std::ranges::sort(all, {}, &File::used);
  return all;
}

double DiskCache::trim(double bytes) const {
  const std::vector<File> all = files();
  double total = 0;
  for (const File& file : all) total += file.bytes;
  for (auto file = all.begin(); file != all.end() && total > bytes; ++file) {
    if (unlink(file->path.c_str()) == 0 || errno == ENOENT) total -= file->bytes;
  }
  return total;
}

}  // namespace slicegraph
