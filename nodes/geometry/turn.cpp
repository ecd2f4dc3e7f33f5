#include "geometry/turn.hpp"

#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {

Transform turn_up(const Vec3& up) {
  const double size = std::hypot(up.x, up.y, up.z);
  const Vec3 u{up.x / size, up.y / size, up.z / size};
  const double sideways = u.x * u.x + u.y * u.y;
  if (sideways == 0) return {{{{1, 0, 0}, {0, u.z, 0}, {0, 0, u.z}}}};
  // Rodrigues' formula. This form of 1 / (1 + u.z) keeps its digits when u points nearly down.
  const double k = (1 - u.z) / sideways;
  return {
      {{{1 - k * u.x * u.x, -k * u.x * u.y, -u.x}, {-k * u.x * u.y, 1 - k * u.y * u.y, -u.y}, u}}};
}

std::optional<Vec3> parse_direction(const std::vector<std::string>& words) {
  if (words.size() == 3) {
    const auto x = parse_number(words[0]);
    const auto y = parse_number(words[1]);
    const auto z = parse_number(words[2]);
    if (x && y && z && Vec3{*x, *y, *z} != Vec3{}) return Vec3{*x, *y, *z};
  }
  if (words.size() != 1) return std::nullopt;
  std::string axis = lower(words[0]);
  const double sign = axis.starts_with('-') ? -1 : 1;
  if (axis.starts_with('-') || axis.starts_with('+')) axis.erase(0, 1);
  if (axis == "x") return Vec3{sign, 0, 0};
  if (axis == "y") return Vec3{0, sign, 0};
  if (axis == "z") return Vec3{0, 0, sign};
  return std::nullopt;
}

}  // namespace slicegraph
