#pragma once
#include <algorithm>

namespace slicegraph {

/// Four numbers that one instruction works on, with the usual operators.
using FourFloats = float __attribute__((vector_size(16)));

/// The larger of each pair.
[[nodiscard]] inline FourFloats larger_lanes(FourFloats a, FourFloats b) { return a > b ? a : b; }

[[nodiscard]] inline float least_of(FourFloats v) {
  return std::min(std::min(v[0], v[1]), std::min(v[2], v[3]));
}
[[nodiscard]] inline float largest_of(FourFloats v) { return -least_of(-v); }

/// The place of the least; of several, the first.
[[nodiscard]] inline unsigned slot_of_least(FourFloats v) {
  const unsigned low = v[1] < v[0] ? 1 : 0;
  const unsigned high = v[3] < v[2] ? 3 : 2;
  return v[high] < v[low] ? high : low;
}

}  // namespace slicegraph
