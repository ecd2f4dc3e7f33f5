#pragma once
#include <cstdint>
#include <string>
#include <string_view>

namespace slicegraph {

/// Packs bytes as they come, on all threads, into one stream of Deflate. The result depends on the
/// bytes alone, not on the threads, nor on the portions in which they come.
class DeflateStream {
 public:
  struct Packed {
    std::string bytes;
    std::uint64_t plain_size = 0;
    std::uint32_t checksum = 0;  ///< Of the plain bytes.
  };

  void add(std::string_view bytes);
  [[nodiscard]] Packed finish() &&;

 private:
  void pack_waiting(bool is_last);

  std::string waiting_;
  Packed packed_;
};

}  // namespace slicegraph
