#include "geometry/interpolate.hpp"

#include <algorithm>
#include <cmath>

namespace slicegraph {

double interpolate(const Polyline& points, double x) {
  const auto after = std::ranges::upper_bound(points, x, {}, &Polyline::value_type::first);
  if (after == points.begin()) return points.front().second;
  if (after == points.end()) return points.back().second;
  const auto& before = after[-1];
  return std::lerp(before.second, after->second,
                   (x - before.first) / (after->first - before.first));
}

}  // namespace slicegraph
