#include "fdm/supports/columns.hpp"

#include <utility>

#include "fdm/walls.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

constexpr double same_height = 1e-6;

/// Where the columns start.
struct ColumnTops {
  std::vector<Region> regions;  ///< By the layer that is their highest.
  int highest = -1;
};

ColumnTops column_tops(const OutlineStack& part, std::vector<Region> undersides,
                       const PathSettings& settings) {
  const SupportSettings& supports = settings.supports;
  const int count = static_cast<int>(undersides.size());
  if (!supports.stand_on_part) {
    Region shadow;
    for (int layer = 1; layer < count; ++layer) {
      shadow = thinned(unite(shadow, part.outlines[layer - 1]), stack_tolerance / 4);
      if (!undersides[layer].empty()) undersides[layer] = subtract(undersides[layer], shadow);
    }
  }
  const auto top_under = [&](int layer) {
    const double z = part.z[layer] - supports.gap + same_height;
    return static_cast<int>(std::ranges::upper_bound(part.z, z) - part.z.begin()) - 2;
  };
  parallel_for(count, [&](std::size_t index) {
    const auto layer = static_cast<int>(index);
    if (undersides[layer].empty()) return;
    // Where the part is too near for two gaps and a layer, it serves as the support.
    Region rest = std::exchange(undersides[layer], {});
    const double lowest = part.z[std::max(0, top_under(layer))] - supports.gap + same_height;
    for (int below = layer - 1; below >= 0 && part.z[below + 1] > lowest && !rest.empty(); --below)
      rest = subtract(rest, part.outlines[below]);
    // What is left of the margin alone holds nothing.
    const double half = 0.55 * underside_margin(settings);
    undersides[layer] = intersect(rest, grown(grown(rest, -half), 1.2 * half));
  });
  ColumnTops tops{std::vector<Region>(count)};
  for (int layer = 1; layer < count; ++layer) {
    if (undersides[layer].empty() || top_under(layer) < 0) continue;
    tops.highest = top_under(layer);
    append(tops.regions[tops.highest], undersides[layer]);
  }
  return tops;
}

/// For each layer, where a column passes that has not yet met the part.
std::vector<Region> dropped_columns(const OutlineStack& part, const ColumnTops& tops,
                                    double width) {
  std::vector<Region> columns(tops.highest + 1);
  Region falling;
  for (int layer = tops.highest; layer >= 0; --layer) {
    if (!tops.regions[layer].empty()) {
      falling = unite(falling, tops.regions[layer]);
      // The loop around a small hole would cost more than it saves.
      std::erase_if(falling, [&](const Ring& ring) {
        return area(ring) < 0 && -area(ring) < 50 * width * width;
      });
    }
    if (falling.empty()) continue;
    falling = thinned(without_slivers(subtract(falling, part.outlines[layer]), width / 4),
                      stack_tolerance / 2);
    columns[layer] = falling;
  }
  return columns;
}

/// Gathers layers into thicker ones. One ends wherever a column does, or could start on a floor, so
/// that the gaps are as small as the plan allows.
std::vector<SupportLayer> thick_layers(const OutlineStack& part, const ColumnTops& tops,
                                       const std::vector<Region>& columns,
                                       const PathSettings& settings) {
  constexpr double least_floor = 1;  // mm²
  std::vector<bool> is_end(part.z.size());
  for (int layer = 0; layer <= tops.highest; ++layer) {
    if (layer == 0 || !tops.regions[layer].empty()) is_end[layer + 1] = true;
    if (layer == 0 || area(columns[layer]) - area(columns[layer - 1]) < least_floor) continue;
    const auto start =
        std::ranges::lower_bound(part.z, part.z[layer] + settings.supports.gap - same_height);
    if (start != part.z.end()) is_end[start - part.z.begin()] = true;
  }
  std::vector<SupportLayer> layers;
  for (int layer = 0; layer <= tops.highest; ++layer) {
    if (!layers.empty() && !is_end[layer] &&
        part.z[layer + 1] - part.z[layers.back().first] <= with_slack(settings.thickest_infill)) {
      layers.back().last = layer;
    } else {
      layers.push_back({layer, layer});
    }
  }
  return layers;
}

/// Takes all from a layer of supports that is too near the part.
void cut_gaps(SupportLayer& layer, const OutlineStack& part, const PathSettings& settings) {
  const SupportSettings& supports = settings.supports;
  // A thin wall is laid wider than its outline.
  const double overlap = settings.nozzle / 4;
  const auto keep_clear = [&](int other, double gap) {
    if (!layer.region.empty())
      layer.region =
          subtract(layer.region, grown(part.outlines[other], gap + 1.25 * stack_tolerance));
  };
  for (int own = layer.first; own <= layer.last; ++own) keep_clear(own, supports.side_gap);
  const double top = part.z[layer.last + 1] + supports.gap - same_height;
  for (int above = layer.last + 1; above + 1 < std::ssize(part.z) && part.z[above] < top; ++above)
    keep_clear(above, overlap);
  const double bottom = part.z[layer.first] - supports.gap + same_height;
  for (int below = layer.first - 1; below >= 0 && part.z[below + 1] > bottom; --below)
    keep_clear(below, overlap);
}

}  // namespace

std::vector<SupportLayer> support_layers(const OutlineStack& part,
                                         const std::vector<Region>& undersides,
                                         const PathSettings& settings) {
  if (std::ranges::all_of(undersides, &Region::empty)) return {};
  const double width = settings.line_width;
  const ColumnTops tops = column_tops(part, undersides, settings);
  const std::vector<Region> columns = dropped_columns(part, tops, width);
  std::vector<SupportLayer> layers = thick_layers(part, tops, columns, settings);
  parallel_for(layers.size(), [&](std::size_t i) {
    SupportLayer& layer = layers[i];
    layer.region = columns[layer.last];
    cut_gaps(layer, part, settings);
    layer.region = without_slivers(std::move(layer.region), width / 2);
    const double reach = part.z[layer.last + 1] + interface_depth * width;
    for (int above = layer.last; above <= tops.highest && part.z[above + 1] < reach; ++above)
      append(layer.interface, tops.regions[above]);
  });
  std::erase_if(layers, [](const SupportLayer& layer) { return layer.region.empty(); });
  return layers;
}

}  // namespace slicegraph
