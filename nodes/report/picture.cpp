#include "report/picture.hpp"

#include "zip/deflate.hpp"
#include "zip/png.hpp"

namespace slicegraph {
namespace {

std::string base64(std::string_view bytes) {
  const std::size_t size = bytes.size();
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  text.reserve(size / 3 * 4 + 4);
  for (std::size_t i = 0; i < size; i += 3) {
    std::uint32_t group = 0;
    for (std::size_t k = i; k < i + 3; ++k)
      group = group << 8 | (k < size ? static_cast<std::uint8_t>(bytes[k]) : 0);
    for (std::size_t k = 0; k < 4; ++k)
      text += i + k <= size ? digits[group >> (18 - 6 * k) & 63] : '=';
  }
  return text;
}

}  // namespace

void Picture::set(std::size_t pixel, const Vec3& colour, double opacity) {
  std::uint8_t* byte = &bytes_.at(4 * pixel);
  for (const double value : {colour.x, colour.y, colour.z, 255 * opacity})
    *byte++ = static_cast<std::uint8_t>(value);
}

std::string Picture::png() const {
  constexpr char no_filter = 0;
  const auto row_size = std::size_t{4} * width_;
  std::string rows;
  rows.reserve(bytes_.size() + height_);
  for (std::size_t start = 0; start < bytes_.size(); start += row_size)
    (rows += no_filter).append(reinterpret_cast<const char*>(&bytes_[start]), row_size);
  return png_file(width_, height_, PngPixels::colour_and_opacity,
                  deflated(rows, Wrapping::zlib).bytes);
}

std::string Picture::data_url() const { return "data:image/png;base64," + base64(png()); }

}  // namespace slicegraph
