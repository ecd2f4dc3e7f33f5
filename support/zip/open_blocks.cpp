// libdeflate only makes whole streams. One that has a single block can be opened again: its first
// bit no longer marks it as the last, and an empty stored block fills its last byte. That takes
// knowing at which bit it ends, which its table of codes tells (RFC 1951, sections 3.2.2 to 3.2.7).
#include "zip/open_blocks.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "support/bytes.hpp"
#include "zip/deflate.hpp"

namespace slicegraph {
namespace {

class BitReader {
 public:
  explicit BitReader(std::string_view bytes) : bytes_(bytes) {}

  unsigned take(int count) {
    unsigned value = 0;
    for (int i = 0; i < count; ++i, ++next_)
      value |= (static_cast<unsigned char>(bytes_.at(next_ / 8)) >> next_ % 8 & 1U) << i;
    return value;
  }

 private:
  std::string_view bytes_;
  std::size_t next_ = 0;
};

/// A symbol's code with a 1 in front, which follows from the lengths of all codes; 0 if it has
/// none.
unsigned marked_code(std::span<const unsigned> lengths, std::size_t symbol) {
  const unsigned own = lengths[symbol];
  if (own == 0) return 0;
  unsigned code = 1U << own;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    if (lengths[i] > 0 && std::pair(lengths[i], i) < std::pair(own, symbol))
      code += 1U << (own - lengths[i]);
  }
  return code;
}

/// The lengths of the codes for bytes, for the block's end and for copies.
std::vector<unsigned> take_code_lengths(BitReader& bits) {
  constexpr std::array order{16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15};
  const std::size_t count = 257 + bits.take(5);
  bits.take(5);  // The codes for distances come after those.
  // The lengths are themselves in a code.
  std::array<unsigned, order.size()> inner_lengths{};
  for (const int symbol : std::span(order).first(4 + bits.take(4)))
    inner_lengths[symbol] = bits.take(3);
  std::array<unsigned, order.size()> inner_codes{};
  for (std::size_t i = 0; i < order.size(); ++i) inner_codes[i] = marked_code(inner_lengths, i);

  std::vector<unsigned> lengths;
  for (unsigned code = 1; lengths.size() < count;) {
    code = 2 * code + bits.take(1);
    const auto symbol = std::ranges::find(inner_codes, code) - inner_codes.begin();
    if (symbol == std::ssize(order)) continue;
    code = 1;
    if (symbol < 16) {
      lengths.push_back(static_cast<unsigned>(symbol));
    } else if (symbol == 16) {
      lengths.resize(lengths.size() + 3 + bits.take(2), unsigned{lengths.at(lengths.size() - 1)});
    } else {
      lengths.resize(lengths.size() + (symbol == 17 ? 3 + bits.take(3) : 11 + bits.take(7)));
    }
  }
  lengths.resize(count);
  return lengths;
}

/// The bits left over in the last byte, if the stream is one block with a table of its own.
std::optional<std::size_t> spare_bits_of(std::string_view stream) {
  constexpr unsigned last_block_with_table = 0b101;
  constexpr std::size_t end_of_block = 256;
  BitReader bits(stream);
  if (bits.take(3) != last_block_with_table) return std::nullopt;
  const unsigned code = marked_code(take_code_lengths(bits), end_of_block);
  if (std::popcount(code) < 2) return std::nullopt;
  // Spare bits are zeros, so the stream's last 1 is that of this code.
  const std::size_t last = stream.find_last_not_of('\0');
  const std::size_t end =
      8 * last + std::bit_width(static_cast<unsigned char>(stream[last])) + std::countr_zero(code);
  return 8 * stream.size() - end;
}

/// What follows the three bits that start a stored block, once the byte is full.
void put_stored(std::string& blocks, std::string_view bytes) {
  put(blocks, static_cast<std::uint16_t>(bytes.size()));
  put(blocks, static_cast<std::uint16_t>(~bytes.size()));
  blocks += bytes;
}

}  // namespace

std::string open_blocks(std::string_view bytes) {
  constexpr std::size_t too_few_to_halve = 16'000;
  std::string blocks = deflated(bytes, Wrapping::none);
  if (const auto spare = spare_bits_of(blocks); spare && *spare < 8) {
    blocks[0] = static_cast<char>(blocks[0] & ~1);
    if (*spare < 3) blocks += '\0';
    put_stored(blocks, {});
  } else if (bytes.size() <= too_few_to_halve) {
    blocks.assign(1, '\0');
    put_stored(blocks, bytes);
  } else {
    blocks = open_blocks(bytes.substr(0, bytes.size() / 2));
    blocks += open_blocks(bytes.substr(bytes.size() / 2));
  }
  return blocks;
}

}  // namespace slicegraph
