#pragma once
#include <span>

#include "data/masks.hpp"
#include "data/region.hpp"

namespace slicegraph {

/// The pixels whose centres lie in a region, within the grid.
[[nodiscard]] Mask rasterize(const Region& region, const PixelGrid& grid);

/// Calls `visit(row, begin, end, a, b)` for stretches of pixels in which neither list of runs
/// changes, and at least one has a run. The other is null where it has none.
template <class A, class B, class Visit>
void for_each_stretch(std::span<const Run<A>> a, std::span<const Run<B>> b, Visit visit) {
  // Rows one after the other make a single line.
  constexpr std::int64_t row_length = std::int64_t{1} << 32;
  constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();
  const auto begin = [](auto runs) {
    return runs.empty() ? never : runs[0].row * row_length + runs[0].begin;
  };
  const auto end = [](auto runs) { return runs[0].row * row_length + runs[0].end; };
  for (std::int64_t at = 0; !a.empty() || !b.empty();) {
    at = std::max(at, std::min(begin(a), begin(b)));
    const bool in_a = begin(a) <= at;
    const bool in_b = begin(b) <= at;
    const std::int64_t next = std::min(in_a ? end(a) : begin(a), in_b ? end(b) : begin(b));
    visit(static_cast<std::int32_t>(at / row_length), static_cast<std::int32_t>(at % row_length),
          static_cast<std::int32_t>(next % row_length), in_a ? a.data() : nullptr,
          in_b ? b.data() : nullptr);
    at = next;
    if (in_a && end(a) == at) a = a.subspan(1);
    if (in_b && end(b) == at) b = b.subspan(1);
  }
}

/// Adds a run at the end, as part of the last if that ends there with the same value.
inline void extend(Mask& mask, const Mask::value_type& run) {
  if (run.begin >= run.end || run.value == 0) return;
  if (!mask.empty() && mask.back().row == run.row && mask.back().end == run.begin &&
      mask.back().value == run.value) {
    mask.back().end = run.end;
  } else {
    mask.push_back(run);
  }
}

}  // namespace slicegraph
