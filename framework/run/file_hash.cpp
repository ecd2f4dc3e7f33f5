#include "framework/run/file_hash.hpp"

#include <xxhash.h>

#include <memory>
#include <vector>

#include "support/errors.hpp"
#include "support/file.hpp"

namespace slicegraph {

std::string file_hash(const std::filesystem::path& path) {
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
  return fmt::format("xxh128:{:016x}{:016x}", hash.high64, hash.low64);
}

}  // namespace slicegraph
