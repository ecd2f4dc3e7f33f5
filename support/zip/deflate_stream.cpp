#include "zip/deflate_stream.hpp"

#include <algorithm>
#include <vector>

#include "support/parallel.hpp"
#include "zip/deflate.hpp"
#include "zip/open_blocks.hpp"

namespace slicegraph {
namespace {

/// libdeflate makes one block of so much text.
constexpr std::size_t piece_size = 64'000;
constexpr std::size_t batch_size = 32 * piece_size;

}  // namespace

void DeflateStream::add(std::string_view bytes) {
  while (!bytes.empty()) {
    if (waiting_.size() == batch_size) pack_waiting(false);
    const std::string_view part = bytes.substr(0, batch_size - waiting_.size());
    if (waiting_.size() + part.size() > piece_size) waiting_.reserve(batch_size);
    waiting_ += part;
    bytes.remove_prefix(part.size());
  }
}

DeflateStream::Packed DeflateStream::finish() && {
  pack_waiting(true);
  return std::move(packed_);
}

void DeflateStream::pack_waiting(bool is_last) {
  const std::size_t count = (waiting_.size() + piece_size - 1) / piece_size;
  std::vector<std::string> pieces(std::max<std::size_t>(1, count));
  parallel_for(pieces.size(), [&](std::size_t i) {
    const std::string_view plain = std::string_view(waiting_).substr(i * piece_size, piece_size);
    const bool ends = is_last && i + 1 == pieces.size();
    pieces[i] = ends ? deflated(plain, Wrapping::none) : open_blocks(plain);
  });
  for (const std::string& piece : pieces) packed_.bytes += piece;
  packed_.plain_size += waiting_.size();
  packed_.checksum = checksum_of(waiting_, packed_.checksum);
  waiting_.clear();
}

}  // namespace slicegraph
