// A mask is a list of runs, and is written as such. A library would need the whole picture,
// millions of pixels for each layer, only to find those runs again.
#include "resin/mask_png.hpp"

#include "support/bytes.hpp"
#include "zip/png.hpp"

namespace slicegraph {
namespace {

// Deflate (RFC 1951) with one table for all masks. A run is its first byte, and then copies of the
// byte before.
constexpr int end_of_block = 256;
constexpr int longest_copy = 258;
constexpr int longest_copy_symbol = 285;

/// The longest copy takes one bit. The lengths fill the code space exactly, as the format asks.
constexpr int bits_for(int symbol) {
  if (symbol == longest_copy_symbol) return 1;
  if (symbol == 0 || symbol == 255) return 4;
  return symbol >= end_of_block ? 7 : symbol <= 50 ? 10 : 11;
}

constexpr std::uint32_t reversed(std::uint32_t code, int bits) {
  std::uint32_t result = 0;
  for (int i = 0; i < bits; ++i) result |= (code >> i & 1) << (bits - 1 - i);
  return result;
}

constexpr auto codes = [] {
  std::array<std::uint32_t, longest_copy_symbol + 1> table{};
  std::uint32_t next = 0;
  for (int bits = 1; bits <= 11; ++bits, next <<= 1) {
    for (int symbol = 0; symbol <= longest_copy_symbol; ++symbol) {
      if (bits_for(symbol) == bits) table[symbol] = reversed(next++, bits);
    }
  }
  return table;
}();

/// A zlib stream, made of runs of equal bytes.
class RunDeflater {
 public:
  RunDeflater() : bytes_("\x78\x01") {
    add_bits(0b101, 3);                      // The last block, with a table of its own.
    add_bits(longest_copy_symbol - 256, 5);  // Its symbols,
    add_bits(1, 5);                          // and two distances.
    add_bits(15, 4);                         // Each one's length follows in four bits.
    for (int i = 0; i < 19; ++i) add_bits(i < 3 ? 0 : 4, 3);
    for (int symbol = 0; symbol <= longest_copy_symbol + 2; ++symbol)
      add_bits(reversed(symbol <= longest_copy_symbol ? bits_for(symbol) : 1, 4), 4);
  }

  void add_run(std::uint8_t value, std::int64_t count) {
    if (count == 0) return;
    add_to_checksum(value, count);
    add_symbol(value);
    // The longest copy and its distance are two bits of zero.
    for (--count; count >= std::int64_t{16} * longest_copy;
         count -= std::int64_t{16} * longest_copy)
      add_bits(0, 32);
    add_bits(0, 2 * static_cast<int>(count / longest_copy));
    const auto rest = static_cast<std::uint32_t>(count % longest_copy);
    if (rest < 3) {
      for (std::uint32_t i = 0; i < rest; ++i) add_symbol(value);
      return;
    }
    const int extra = std::max(0, static_cast<int>(std::bit_width(rest - 3)) - 3);
    add_symbol(257 + 4 * extra + static_cast<int>((rest - 3) >> extra));
    add_bits((rest - 3) & ((1U << extra) - 1), extra + 1);
  }

  std::string finish() {
    add_symbol(end_of_block);
    for (; pending_count_ > 0; pending_count_ -= 8, pending_ >>= 8)
      bytes_ += static_cast<char>(pending_);
    put<std::endian::big>(bytes_, static_cast<std::uint32_t>(sum_of_sums_ << 16 | sum_));
    return std::move(bytes_);
  }

 private:
  void add_symbol(int symbol) { add_bits(codes[symbol], bits_for(symbol)); }
  void add_bits(std::uint64_t bits, int count) {
    pending_ |= bits << pending_count_;
    pending_count_ += count;
    if (pending_count_ < 32) return;
    put(bytes_, static_cast<std::uint32_t>(pending_));
    pending_ >>= 32;
    pending_count_ -= 32;
  }
  /// Adler's sums have a closed form over a run.
  void add_to_checksum(std::uint64_t value, std::uint64_t count) {
    constexpr std::uint64_t prime = 65521;
    if (count >= prime) count %= prime;
    sum_of_sums_ = (sum_of_sums_ + count * sum_ + value * (count * (count + 1) / 2)) % prime;
    sum_ = (sum_ + count * value) % prime;
  }

  std::string bytes_;
  std::uint64_t pending_ = 0;
  int pending_count_ = 0;
  std::uint64_t sum_ = 1;
  std::uint64_t sum_of_sums_ = 0;
};

}  // namespace

std::string mask_png(const Mask& picture, int width, int height) {
  // Each row starts with a 0 for "no filter", which joins the black around it.
  const std::int64_t row_length = width + 1;
  RunDeflater deflater;
  std::int64_t done = 0;
  for (const auto& run : picture) {
    deflater.add_run(0, run.row * row_length + 1 + run.begin - done);
    deflater.add_run(run.value, run.end - run.begin);
    done = run.row * row_length + 1 + run.end;
  }
  deflater.add_run(0, height * row_length - done);
  return png_file(width, height, PngPixels::grey, deflater.finish());
}

}  // namespace slicegraph
