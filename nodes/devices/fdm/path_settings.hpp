#pragma once
#include "fdm/toolpaths.hpp"
#include "machine/filament_printer.hpp"

namespace slicegraph {

using Role = Toolpath::Role;

[[nodiscard]] inline bool is_support(const Toolpath& path) {
  return path.role == Role::support || path.role == Role::support_interface;
}
[[nodiscard]] inline bool has_supports(const std::vector<Toolpath>& paths) {
  return std::ranges::any_of(paths, is_support);
}

/// Whether any of these paths leaves the top of its layer.
[[nodiscard]] inline bool follows_surface(const std::vector<Toolpath>& paths) {
  return std::ranges::any_of(paths, [](const Toolpath& path) {
    return std::ranges::any_of(path.points,
                               [](const Toolpath::Point& point) { return point.rise != 0; });
  });
}

/// A path all round a ring.
[[nodiscard]] inline Toolpath loop_of(const Ring& ring, Role role, double width, double thickness) {
  Toolpath path{role, thickness, {{ring.back()}}};
  for (const Vec2& corner : ring) path.points.push_back({corner, width});
  return path;
}

}  // namespace slicegraph
