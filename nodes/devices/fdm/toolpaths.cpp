#include "fdm/toolpaths.hpp"

#include "data/stored_fields.hpp"
#include "support/errors.hpp"

namespace slicegraph {

SLICEGRAPH_FIELDS(Toolpath, role, thickness, points, is_reached_over_air, speeds)
SLICEGRAPH_FIELDS(Toolpaths, plan, bed, layers, slabs, is_turned, shift, flow, waits)

SLICEGRAPH_CACHED(Toolpaths)

void Toolpaths::check_on_wire(const Toolpaths& value) {
  Plan::check_on_wire(value.plan);
  if (std::ssize(value.layers) != value.plan.layer_count())
    throw BadInput("there are paths for {} layers, but the plan has {}", value.layers.size(),
                   value.plan.layer_count());
  const auto is_sound_point = [](const Toolpath::Point& point) {
    return std::isfinite(point.at.x + point.at.y + point.width + point.rise) && point.width >= 0;
  };
  const auto is_sound = [&](const Toolpath& path) {
    return static_cast<std::size_t>(path.role) < Toolpath::role_names.size() &&
           path.thickness > 0 && !path.points.empty() &&
           std::ranges::all_of(path.points, is_sound_point) &&
           std::ranges::min(path.points, {}, &Toolpath::Point::rise).rise > -path.thickness;
  };
  const auto has_sound_speeds = [](const Toolpath& path) {
    return (path.speeds.empty() || path.speeds.size() == path.points.size()) &&
           std::ranges::all_of(path.speeds,
                               [](double speed) { return speed >= 0 && std::isfinite(speed); });
  };
  for (std::size_t layer = 0; layer < value.layers.size(); ++layer) {
    if (!std::ranges::all_of(value.layers[layer], has_sound_speeds))
      throw BadInput(
          "a path in layer {} has a speed that is negative or no number, or not one for each point",
          layer + 1);
    if (std::ranges::all_of(value.layers[layer], is_sound)) continue;
    throw BadInput(
        "a path in layer {} lacks a role, a thickness or points, or has a point that is no number",
        layer + 1);
  }
}

}  // namespace slicegraph
