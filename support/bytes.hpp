#pragma once
#include <algorithm>
#include <array>
#include <bit>
#include <string>

namespace slicegraph {

/// Appends a number in binary.
template <std::endian Order = std::endian::little, class Number>
void put(std::string& bytes, Number value) {
  auto raw = std::bit_cast<std::array<char, sizeof(Number)>>(value);
  if constexpr (Order != std::endian::native) std::ranges::reverse(raw);
  bytes.append(raw.data(), raw.size());
}

}  // namespace slicegraph
