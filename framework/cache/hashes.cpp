#include "framework/cache/hashes.hpp"

#include <fmt/core.h>
#include <sys/stat.h>
#include <xxhash.h>

#include <algorithm>
#include <ctime>
#include <memory>
#include <vector>

#include "support/bytes.hpp"
#include "support/file.hpp"

namespace slicegraph {
namespace {

/// A file system's clock may tick slowly, so a file that is new could change and keep its stamp.
bool has_settled(const std::filesystem::path& path) {
  constexpr int coarsest_tick = 2;  // s
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && status.st_ctime + coarsest_tick <= std::time(nullptr);
}

}  // namespace

std::string Hash::hex() const { return fmt::format("{:016x}{:016x}", high, low); }

Hash hash_of(std::string_view bytes) {
  const XXH128_hash_t hash = XXH3_128bits(bytes.data(), bytes.size());
  return {hash.high64, hash.low64};
}

Hash hash_of_file(const std::filesystem::path& path) {
  const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(),
                                                                              &XXH3_freeState);
  XXH3_128bits_reset(state.get());
  const InputFile file(path);
  constexpr std::size_t piece_size = 1 << 17;
  std::vector<char> piece;
  for (std::size_t offset = 0; offset < file.size(); offset += piece_size) {
    piece.resize(std::min(piece_size, file.size() - offset));
    file.read(offset, piece);
    XXH3_128bits_update(state.get(), piece.data(), piece.size());
  }
  const XXH128_hash_t hash = XXH3_128bits_digest(state.get());
  return {hash.high64, hash.low64};
}

Digest& Digest::add(std::string_view word) {
  put(bytes_, std::uint64_t{word.size()});
  bytes_ += word;
  return *this;
}

Digest& Digest::add(const Hash& hash) {
  put(bytes_, hash.high);
  put(bytes_, hash.low);
  return *this;
}

Digest& Digest::add(double number) {
  put(bytes_, number);
  return *this;
}

FileHashes::Entry FileHashes::of(const std::filesystem::path& path) {
  Entry entry{watch_.note(path)};
  {
    const std::scoped_lock lock(mutex_);
    const auto found = known_.find(path);
    if (found != known_.end() && found->second.stamp == entry.stamp) return found->second;
  }
  const bool settled = has_settled(path);
  entry.hash = hash_of_file(path);
  const std::scoped_lock lock(mutex_);
  if (settled) known_[path] = entry;
  return entry;
}

std::string FileHashes::hex_of(const std::filesystem::path& path) {
  try {
    return of(path).hash.hex();
  } catch (const BadInput&) {
    return "";
  }
}

bool FileHashes::are_unchanged(const ReadFiles& files) {
  return std::ranges::all_of(files,
                             [&](const auto& file) { return hex_of(file.first) == file.second; });
}

}  // namespace slicegraph
