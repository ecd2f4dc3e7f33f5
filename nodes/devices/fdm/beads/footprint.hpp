#pragma once
#include "beads/beads.hpp"
#include "data/region.hpp"
#include "geometry/flat.hpp"

namespace slicegraph {

/// A very short move with a rounded amount of filament would else be a blob of any size.
inline constexpr double widest_bead = 4;

/// The pixels within some reach of a bead's centre line, seen from above.
class Footprint {
 public:
  Footprint(const Bead& bead, double reach)
      : from_(flat(bead.from)),
        along_(flat(bead.to) - from_),
        per_length_(1 / dot(along_, along_) * along_),
        per_rise_(along_.y == 0 ? 0 : 1 / along_.y),
        reach_(reach) {}

  /// The first row, and the one after the last.
  [[nodiscard]] std::pair<int, int> rows(const PixelGrid& grid) const {
    const double y = from_.y - grid.y;
    return pixels_between(y + std::min(0.0, along_.y) - reach_,
                          y + std::max(0.0, along_.y) + reach_, grid.pixel, grid.rows);
  }

  /// Calls `visit(column, share, offset)`. The `share` of the way along the line is below 0 or
  /// above 1 beyond its ends. The `offset` leads from the line's nearest point to the pixel.
  /// Without `has_start`, it leaves out the pixels before the line's start.
  template <class Visit>
  void for_each_pixel(const PixelGrid& grid, int row, Visit visit, bool has_start = true) const {
    const double y = grid.y + (row + 0.5) * grid.pixel - from_.y;
    const auto x_where = [&](double height, double otherwise) {
      return along_.x * (along_.y == 0 ? otherwise : std::clamp(height * per_rise_, 0.0, 1.0));
    };
    const double a = x_where(y - reach_, 0);
    const double b = x_where(y + reach_, 1);
    const double x = from_.x - grid.x;
    double low = std::min(a, b) - reach_;
    double high = std::max(a, b) + reach_;
    if (!has_start && along_.x != 0) {
      constexpr double rounding = 1e-9;
      const double abreast = -y * along_.y / along_.x;
      if (along_.x > 0) low = std::max(low, abreast - rounding);
      if (along_.x < 0) high = std::min(high, abreast + rounding);
    }
    const auto [first, end] = pixels_between(x + low, x + high, grid.pixel, grid.columns);
    for (int column = first; column < end; ++column) {
      const Vec2 point{(column + 0.5) * grid.pixel - x, y};
      const double share = dot(point, per_length_);
      const Vec2 offset = point - std::clamp(share, 0.0, 1.0) * along_;
      if (dot(offset, offset) < reach_ * reach_ && (has_start || share >= 0))
        visit(column, share, offset);
    }
  }

 private:
  [[nodiscard]] static std::pair<int, int> pixels_between(double low, double high, double pixel,
                                                          int count) {
    const double per_pixel = 1 / pixel;
    const auto after = [&](double place) {
      return static_cast<int>(std::min(std::max(place * per_pixel + 0.5, 0.0), 1.0 * count));
    };
    return {after(low), after(high)};
  }

  Vec2 from_;
  Vec2 along_;
  Vec2 per_length_;
  double per_rise_;
  double reach_;
};

}  // namespace slicegraph
