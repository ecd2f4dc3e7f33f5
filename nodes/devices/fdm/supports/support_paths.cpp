#include "fdm/supports/support_paths.hpp"

#include <utility>

#include "fdm/hatch.hpp"
#include "fdm/walls.hpp"
#include "geometry/clipping.hpp"
#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

std::vector<Toolpath> lines_of(const SupportLayer& layer, double degrees, double thickness,
                               const Rect& bed, const PathSettings& settings) {
  const double width = settings.line_width;
  Region region = layer.region;
  if (const Rect box = bounds(region);
      !bed.meets({box.min, box.min}) || !bed.meets({box.max, box.max}))
    region =
        intersect(region, {{bed.min, {bed.max.x, bed.min.y}, bed.max, {bed.min.x, bed.max.y}}});
  // Thinning moves a line by up to its tolerance, which must not come out of the gap.
  const double tolerance = width / 20;
  const Region centres = thinned(grown(region, -width / 2 - tolerance), tolerance);
  std::vector<Toolpath> paths;
  for (const Ring& ring : centres) {
    if (perimeter(ring) > 2 * width)
      paths.push_back(loop_of(ring, Role::support, width, thickness));
  }
  const auto add = [&](const Region& part, double density, Role role) {
    std::ranges::move(hatch(part, {degrees, width / density, width, width}, role, thickness),
                      std::back_inserter(paths));
  };
  const Region inside = grown(centres, -width / 2);
  if (layer.first == 0) {
    add(inside, interface_density, Role::support);  // To stick to the bed.
  } else if (layer.interface.empty()) {
    add(inside, settings.supports.density, Role::support);
  } else {
    // Dense lines must reach the next line of the grid to rest on.
    const Region dense =
        grown(thinned(unite(layer.interface), width / 2), width / settings.supports.density / 2);
    add(subtract(inside, dense), settings.supports.density, Role::support);
    add(intersect(inside, dense), interface_density, Role::support_interface);
  }
  return paths;
}

}  // namespace

std::vector<std::vector<Toolpath>> support_paths(const std::vector<SupportLayer>& layers,
                                                 const Plan& plan, const Rect& bed,
                                                 const PathSettings& settings) {
  std::vector<std::vector<Toolpath>> paths(plan.layer_count());
  parallel_for(layers.size(), [&](std::size_t i) {
    const SupportLayer& layer = layers[i];
    const double thickness =
        plan.limits.height(plan.levels[layer.last + 1] - plan.levels[layer.first]);
    paths[layer.last] = lines_of(layer, i % 2 == 0 ? 0 : 90, thickness, bed, settings);
  });
  return paths;
}

void rest_on_supports(std::vector<Toolpath>& paths, const Region& below, double thickness,
                      double side_gap) {
  if (below.empty()) return;
  const EdgeTree tree(below);
  const auto is_near = [&](const Vec2& from, const Toolpath::Point& to) {
    const double reach = side_gap + to.width;
    const int count = 1 + static_cast<int>(length(to.at - from) / to.width);
    for (int i = 0; i <= count; ++i) {
      if (tree.nearest(from + 1.0 * i / count * (to.at - from)).distance < reach) return true;
    }
    return tree.contains(from);
  };
  for (Toolpath& path : std::exchange(paths, {})) {
    if ((path.role != Role::bridge && path.role != Role::overhang) || path.thickness <= thickness) {
      paths.push_back(std::move(path));
      continue;
    }
    const std::size_t first = paths.size();
    for (std::size_t i = 1; i < path.points.size(); ++i) {
      const Toolpath::Point& to = path.points[i];
      const Vec2 from = path.points[i - 1].at;
      if (to.width > 0 || paths.size() == first) {
        const double own = to.width > 0 && is_near(from, to) ? thickness : path.thickness;
        if (paths.size() == first || paths.back().thickness != own)
          paths.push_back(
              {path.role, own, {{from}}, paths.size() == first && path.is_reached_over_air});
      }
      paths.back().points.push_back(to);
    }
  }
}

}  // namespace slicegraph
