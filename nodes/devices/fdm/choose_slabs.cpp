#include "fdm/choose_slabs.hpp"

#include "fdm/overhangs.hpp"
#include "fdm/slab_clock.hpp"
#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {

int slab_steps(double core_layer, const Limits& limits) {
  return static_cast<int>(core_layer / limits.z_step + 1e-6);
}

std::vector<int> choose_slabs(const std::vector<Region>& outlines, const Plan& plan,
                              const PathSettings& settings) {
  struct Layer {
    bool is_carried = false;
    double inner_line = 0;  ///< The mm of inner perimeter that a shared core saves.
    double open_line = 0;   ///< The mm of line in its top surface.
  };
  const int count = plan.layer_count();
  std::vector<Layer> layers(count);
  PathSettings strict = settings;
  strict.max_overhang = steepest_with_core;
  for_each_layer(count, no_progress, [&](int layer) {
    const Region& outline = outlines[layer];
    if (layer == 0 || outline.empty()) return;
    const double rise = (plan.z(layer + 1) - plan.z(layer - 1)) / 2;
    const Footing footing = footing_of(islands(outline), outlines[layer - 1], rise, strict);
    const double open = area(outline) - (layer + 1 < count ? area(outlines[layer + 1]) : 0);
    // Fill counts as half a perimeter, so that a single perimeter still leaves something to gain.
    layers[layer] = {!footing.has_loose_island && !footing.has_steep_overhang,
                     (settings.perimeters - 0.5) * perimeter(outline),
                     std::max(0.0, open) / settings.line_width};
  });
  return cheapest_slabs(plan.levels, slab_steps(settings.core_layer, plan.limits),
                        [&](int first, int end) {
                          // A top surface is left out of the core in the layers under it too, which
                          // lowers the saving.
                          constexpr double lost_share = 0.1;
                          double line = 0;
                          for (int layer = first; layer < end && end - first > 1; ++layer) {
                            const Layer& own = layers[layer];
                            if (!own.is_carried) return forbidden;
                            if (layer > first) line -= own.inner_line;
                            line += lost_share * (layer - first) * own.open_line;
                          }
                          return line;
                        });
}

}  // namespace slicegraph
