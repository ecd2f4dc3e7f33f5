#pragma once
#include <utility>
#include <vector>

namespace slicegraph {

/// Points (x, y) of a function, by ascending x.
using Polyline = std::vector<std::pair<double, double>>;

/// Linear between the points, and level beyond the ends. At a jump it takes the later point.
/// @pre There is at least one point.
[[nodiscard]] double interpolate(const Polyline& points, double x);

}  // namespace slicegraph
