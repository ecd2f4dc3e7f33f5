#pragma once
#include <cstdint>
#include <string>
#include <vector>

#include "data/vec.hpp"

namespace slicegraph {

/// Pixels, row by row from the top left. They start out transparent.
class Picture {
 public:
  Picture(int width, int height)
      : width_(width), height_(height), bytes_(std::size_t{4} * width * height) {}

  /// `colour` is red, green and blue, each from 0 to 255.
  void set(std::size_t pixel, const Vec3& colour, double opacity = 1);

  [[nodiscard]] std::string png() const;
  /// The same for the `src` of an image.
  [[nodiscard]] std::string data_url() const;

 private:
  int width_;
  int height_;
  std::vector<std::uint8_t> bytes_;
};

}  // namespace slicegraph
