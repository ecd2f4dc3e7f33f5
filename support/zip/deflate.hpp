#pragma once
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>

// Whole buffers in and out of Deflate (RFC 1951). libdeflate stays behind this header.
namespace slicegraph {

enum class Wrapping {
  none,  ///< As a zip file has it.
  zlib,  ///< As a PNG has it.
};

struct Deflated {
  std::unique_ptr<char[]> room;  ///< Most of it is never touched, so it takes no memory.
  std::string_view bytes;
};

/// Packs for speed rather than size.
[[nodiscard]] Deflated deflated(std::string_view bytes, Wrapping wrapping);

/// Whether a stream without wrapping is whole, and fills `bytes` exactly.
[[nodiscard]] bool inflate_into(std::string_view packed, std::span<char> bytes);

/// The CRC-32 of zip files and PNG. `so_far` is that of the bytes before these.
[[nodiscard]] std::uint32_t checksum_of(std::string_view bytes, std::uint32_t so_far = 0);

}  // namespace slicegraph
