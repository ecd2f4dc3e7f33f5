#include "geometry/raster.hpp"

#include <algorithm>
#include <numeric>

namespace slicegraph {

Mask rasterize(const Region& region, const PixelGrid& grid) {
  // The first pixel whose centre is not before a coordinate.
  const auto pixel_at = [&](double offset, int count) {
    const double place = std::clamp(offset / grid.pixel - 0.5, 0.0, static_cast<double>(count));
    const auto whole = static_cast<int>(place);
    return whole < place ? whole + 1 : whole;
  };
  std::vector<int> rows;  // For each corner, the first that is not below it.
  for (const Ring& ring : region) {
    for (const Vec2& corner : ring) rows.push_back(pixel_at(corner.y - grid.y, grid.rows));
  }
  const auto for_each_crossing = [&](auto visit) {
    const int* own = rows.data();
    for (const Ring& ring : region) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const std::size_t next = i + 1 < ring.size() ? i + 1 : 0;
        const int end = std::max(own[i], own[next]);
        for (int row = std::min(own[i], own[next]); row < end; ++row)
          visit(row, ring[i], ring[next]);
      }
      own += ring.size();
    }
  };
  std::vector<std::size_t> ends(grid.rows + 1);
  for_each_crossing([&](int row, const Vec2&, const Vec2&) { ++ends[row + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> columns(ends.back());
  for_each_crossing([&](int row, const Vec2& a, const Vec2& b) {
    const double share = (grid.y + (row + 0.5) * grid.pixel - a.y) / (b.y - a.y);
    columns[ends[row]++] = pixel_at(a.x + share * (b.x - a.x) - grid.x, grid.columns);
  });

  Mask mask;
  mask.reserve(columns.size() / 2);
  std::size_t i = 0;
  for (int row = 0; row < grid.rows; ++row) {
    std::sort(columns.data() + i, columns.data() + ends[row]);
    for (; i < ends[row]; i += 2) extend(mask, {row, columns[i], columns[i + 1], whole_pixel});
  }
  return mask;
}

}  // namespace slicegraph
