#include "framework/cache/file_watch.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

namespace slicegraph {

std::string file_stamp(const std::filesystem::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return "";
  return fmt::format("{} {} {}.{} {}.{}", status.st_ino, status.st_size, status.st_mtim.tv_sec,
                     status.st_mtim.tv_nsec, status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
}

std::string FileWatch::note(const std::filesystem::path& path) {
  std::string stamp = file_stamp(path);
  const std::scoped_lock lock(mutex_);
  stamps_.try_emplace(path, stamp);
  return stamp;
}

std::vector<std::filesystem::path> FileWatch::changed() {
  std::vector<std::filesystem::path> paths;
  const std::scoped_lock lock(mutex_);
  for (auto& [path, stamp] : stamps_) {
    std::string present = file_stamp(path);
    if (present != stamp) paths.push_back(path);
    stamp = std::move(present);
  }
  return paths;
}

}  // namespace slicegraph
