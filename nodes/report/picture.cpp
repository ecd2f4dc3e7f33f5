#include "report/picture.hpp"

#include <spng.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>

namespace slicegraph {
namespace {

std::string base64(const std::uint8_t* bytes, std::size_t size) {
  constexpr std::string_view digits =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string text;
  for (std::size_t i = 0; i < size; i += 3) {
    std::uint32_t group = 0;
    for (std::size_t k = i; k < i + 3; ++k) group = group << 8 | (k < size ? bytes[k] : 0);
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

std::string Picture::data_url() const {
  const std::unique_ptr<spng_ctx, void (*)(spng_ctx*)> encoder(spng_ctx_new(SPNG_CTX_ENCODER),
                                                               &spng_ctx_free);
  spng_ihdr header{static_cast<std::uint32_t>(width_), static_cast<std::uint32_t>(height_), 8,
                   SPNG_COLOR_TYPE_TRUECOLOR_ALPHA};
  spng_set_option(encoder.get(), SPNG_ENCODE_TO_BUFFER, 1);
  spng_set_option(encoder.get(), SPNG_IMG_COMPRESSION_LEVEL, 2);
  spng_set_option(encoder.get(), SPNG_FILTER_CHOICE, SPNG_DISABLE_FILTERING);
  spng_set_ihdr(encoder.get(), &header);
  int error = spng_encode_image(encoder.get(), bytes_.data(), bytes_.size(), SPNG_FMT_PNG,
                                SPNG_ENCODE_FINALIZE);
  std::size_t size = 0;
  const std::unique_ptr<void, void (*)(void*)> png(
      error == 0 ? spng_get_png_buffer(encoder.get(), &size, &error) : nullptr, &std::free);
  if (!png)
    throw std::runtime_error(std::string("a picture cannot be encoded: ") + spng_strerror(error));
  return "data:image/png;base64," + base64(static_cast<const std::uint8_t*>(png.get()), size);
}

}  // namespace slicegraph
