#include "framework/run/file_hash.hpp"

#include <xxhash.h>

#include <fstream>
#include <memory>
#include <vector>

#include "support/errors.hpp"

namespace slicegraph {

std::string file_hash(const std::filesystem::path& path) {
  const std::unique_ptr<XXH3_state_t, XXH_errorcode (*)(XXH3_state_t*)> state(XXH3_createState(),
                                                                              &XXH3_freeState);
  XXH3_128bits_reset(state.get());
  std::ifstream file(path, std::ios::binary);
  std::vector<char> buffer(std::size_t{1} << 17);
  while (file) {
    file.read(buffer.data(), static_cast<std::streamsize>(buffer.size()));
    XXH3_128bits_update(state.get(), buffer.data(), file.gcount());
  }
  if (!file.eof()) throw BadInput("{}: cannot be read", path.string());
  const XXH128_hash_t hash = XXH3_128bits_digest(state.get());
  return fmt::format("xxh128:{:016x}{:016x}", hash.high64, hash.low64);
}

}  // namespace slicegraph
