#include "zip/deflate.hpp"

#include <libdeflate.h>

#include <memory>
#include <new>

namespace slicegraph {

Deflated deflated(std::string_view bytes, Wrapping wrapping) {
  constexpr int fastest = 1;
  const std::unique_ptr<libdeflate_compressor, void (*)(libdeflate_compressor*)> packer(
      libdeflate_alloc_compressor(fastest), &libdeflate_free_compressor);
  if (!packer) throw std::bad_alloc();
  const std::size_t room = libdeflate_zlib_compress_bound(packer.get(), bytes.size());
  auto packed = std::make_unique_for_overwrite<char[]>(room);
  const auto pack =
      wrapping == Wrapping::zlib ? libdeflate_zlib_compress : libdeflate_deflate_compress;
  const std::string_view used(packed.get(),
                              pack(packer.get(), bytes.data(), bytes.size(), packed.get(), room));
  return {std::move(packed), used};
}

bool inflate_into(std::string_view packed, std::span<char> bytes) {
  const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> unpacker(
      libdeflate_alloc_decompressor(), &libdeflate_free_decompressor);
  if (!unpacker) throw std::bad_alloc();
  return libdeflate_deflate_decompress(unpacker.get(), packed.data(), packed.size(), bytes.data(),
                                       bytes.size(), nullptr) == LIBDEFLATE_SUCCESS;
}

std::uint32_t checksum_of(std::string_view bytes, std::uint32_t so_far) {
  return bytes.empty() ? so_far : libdeflate_crc32(so_far, bytes.data(), bytes.size());
}

}  // namespace slicegraph
