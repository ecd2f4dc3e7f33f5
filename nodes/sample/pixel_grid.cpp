#include "sample/pixel_grid.hpp"

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

PixelGrid pixel_grid(const Box& box, double pixel) {
  constexpr double most_pixels_across = 1 << 20;
  constexpr double most_pixels = 2e10;
  const double columns = std::max(1.0, std::ceil(box.size().x / pixel));
  const double rows = std::max(1.0, std::ceil(box.size().y / pixel));
  if (!(std::max(columns, rows) <= most_pixels_across && columns * rows <= most_pixels)) {
    throw BadInput(
        "a part {} x {} mm across has {} x {} pixels of {} mm, which is too many; coarsen pixel, "
        "or check the part's units",
        show(box.size().x, 6), show(box.size().y, 6), show(columns), show(rows), show(pixel));
  }
  return {box.min.x, box.min.y, pixel, static_cast<int>(columns), static_cast<int>(rows)};
}

}  // namespace slicegraph
