#pragma once
#include <algorithm>

namespace slicegraph {

/// The floor of a value that is first held within `far` of zero. Unlike `std::floor` it needs no
/// call on the oldest CPUs that we build for.
template <class Whole>
[[nodiscard]] Whole quick_floor(double value, double far) {
  const double near = std::clamp(value, -far, far);
  const auto whole = static_cast<Whole>(near);
  return near < static_cast<double>(whole) ? whole - 1 : whole;
}

}  // namespace slicegraph
