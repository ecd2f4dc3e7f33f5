#pragma once
#include <cstdint>

#include "data/region.hpp"
#include "geometry/four_floats.hpp"

namespace slicegraph {

/// Four rectangles side by side in single precision, so that one instruction looks at all and no
/// branch has to be guessed. Rounding keeps the order of numbers, so rectangles that met still do.
class FourBoxes {
 public:
  /// Those that are never set stay empty.
  void set(unsigned slot, const Rect& rect) {
    min_x_[slot] = static_cast<float>(rect.min.x);
    min_y_[slot] = static_cast<float>(rect.min.y);
    max_x_[slot] = static_cast<float>(rect.max.x);
    max_y_[slot] = static_cast<float>(rect.max.y);
  }
  /// The rectangle around all four.
  [[nodiscard]] Rect whole() const {
    return {{least_of(min_x_), least_of(min_y_)}, {largest_of(max_x_), largest_of(max_y_)}};
  }

  /// Bit i tells whether rectangle i meets `rect`.
  [[nodiscard]] unsigned meeting(const Rect& rect) const {
    return united(meets(static_cast<float>(rect.min.x), static_cast<float>(rect.min.y),
                        static_cast<float>(rect.max.x), static_cast<float>(rect.max.y)));
  }
  /// Bit 4i + j tells whether rectangle i meets the other's rectangle j.
  [[nodiscard]] unsigned meeting(const FourBoxes& other) const {
    Bits bits{};
    for (int i = 0; i < 4; ++i)
      bits |= other.meets(min_x_[i], min_y_[i], max_x_[i], max_y_[i]) << 4 * i;
    return united(bits);
  }
  /// The squares of their distances from a rectangle.
  [[nodiscard]] FourFloats squared_gaps(const Rect& rect) const {
    const auto gap = [](FourFloats one, FourFloats other) {
      return larger_lanes(larger_lanes(one, other), FourFloats{});
    };
    const FourFloats x =
        gap(min_x_ - static_cast<float>(rect.max.x), static_cast<float>(rect.min.x) - max_x_);
    const FourFloats y =
        gap(min_y_ - static_cast<float>(rect.max.y), static_cast<float>(rect.min.y) - max_y_);
    return x * x + y * y;
  }

 private:
  using Bits = std::int32_t __attribute__((vector_size(16)));
  static constexpr float endless = std::numeric_limits<float>::infinity();

  [[nodiscard]] Bits meets(float left, float bottom, float right, float top) const {
    return (min_x_ <= right) & (max_x_ >= left) & (min_y_ <= top) & (max_y_ >= bottom) &
           Bits{1, 2, 4, 8};
  }
  static unsigned united(Bits bits) { return bits[0] | bits[1] | bits[2] | bits[3]; }

  FourFloats min_x_ = FourFloats{} + endless;
  FourFloats min_y_ = FourFloats{} + endless;
  FourFloats max_x_ = FourFloats{} - endless;
  FourFloats max_y_ = FourFloats{} - endless;
};

}  // namespace slicegraph
