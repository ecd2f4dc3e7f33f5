#include "fdm/shells.hpp"

#include "fdm/walls.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// The layers, from `lowest` to `highest`, that must all be solid over a point of `layer`.
struct Window {
  int layer;
  int lowest;
  int highest;
};

/// Layers whose windows reach past the part's bottom or top have none.
std::vector<Window> windows_of(const Plan& plan, const PathSettings& settings) {
  constexpr double rounding = 1e-6;
  const std::vector<double> z = plan.heights();
  std::vector<Window> windows;
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    const auto lowest =
        std::ranges::upper_bound(z, z[layer] - settings.bottom_shell + rounding) - z.begin() - 1;
    const auto highest =
        std::ranges::lower_bound(z, z[layer + 1] + settings.top_shell - rounding) - z.begin() - 1;
    if (lowest >= 0 && highest < plan.layer_count())
      windows.push_back({layer, static_cast<int>(lowest), static_cast<int>(highest)});
  }
  return windows;
}

/// An outline perturbed by 2 µm at most, each layer by another amount. Upright walls would
/// otherwise give coincident edges, which make Booleans slow.
Region staggered(const Region& outline, int layer) {
  const double shift = (layer % 13 - 6) * grid_step;
  return moved(outline, {.shift = {shift, 3 * shift}});
}

}  // namespace

std::vector<Region> deep_parts(const std::vector<Region>& outlines, const Plan& plan,
                               const PathSettings& settings) {
  // A sliding-window intersection, from prefixes and suffixes around a layer that windows share. So
  // a layer costs three intersections, however many layers a shell has.
  const std::vector<Window> windows = windows_of(plan, settings);
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i < windows.size(); ++i) {
    if (starts.empty() || windows[i].lowest > windows[starts.back()].highest) starts.push_back(i);
  }
  starts.push_back(windows.size());

  std::vector<Region> deep(outlines.size());
  parallel_for(starts.size() - 1, [&](std::size_t group) {
    const int shared = windows[starts[group]].highest;
    const auto running = [&](int first, int end, int step) {
      std::vector<Region> common;
      for (int layer = first; layer != end; layer += step) {
        Region own = staggered(outlines[layer], layer);
        common.push_back(layer == first ? std::move(own) : intersect(common.back(), own));
      }
      return common;
    };
    const std::vector<Region> down = running(shared, windows[starts[group]].lowest - 1, -1);
    const std::vector<Region> up =
        running(shared + 1, windows[starts[group + 1] - 1].highest + 1, 1);
    for (std::size_t i = starts[group]; i < starts[group + 1]; ++i) {
      const Window& window = windows[i];
      const Region& below = down[shared - window.lowest];
      deep[window.layer] =
          window.highest == shared ? below : intersect(below, up[window.highest - shared - 1]);
    }
  });
  return deep;
}

std::vector<Region> ledges_in_reach(const std::vector<Region>& outlines,
                                    const std::vector<OutlineStep>& steps, const Plan& plan,
                                    const PathSettings& settings) {
  // Beyond half a line, the middle of the innermost wall has left the wall below it.
  const double narrowest = settings.line_width / 2;
  const int count = plan.layer_count();
  std::vector<Region> on_top(count);
  parallel_for(count - 1, [&](std::size_t layer) {
    if (steps[layer + 1].inwards <= narrowest || settings.perimeters == 0) return;
    on_top[layer] = subtract(grown(outlines[layer], -narrowest), outlines[layer + 1]);
  });
  std::vector<Region> ledges(count);
  for (int layer = 0; layer < count; ++layer) {
    const double reach = plan.z(layer + 1) + settings.top_shell - 1e-6;
    for (int above = layer; above < count && plan.z(above + 1) < reach; ++above)
      append(ledges[layer], on_top[above]);
  }
  return ledges;
}

}  // namespace slicegraph
