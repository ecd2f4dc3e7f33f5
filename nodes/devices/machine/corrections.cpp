#include "machine/corrections.hpp"

#include <fmt/core.h>

#include "data/plan_figures.hpp"
#include "geometry/clipping.hpp"
#include "geometry/each_layer.hpp"
#include "geometry/simple_region.hpp"
#include "support/numbers.hpp"

namespace slicegraph {

std::shared_ptr<const Layers> compensated(std::shared_ptr<const Layers> layers,
                                          double outline_offset, std::vector<std::string>& warnings,
                                          const Progress& progress) {
  if (outline_offset == 0) return layers;
  const int count = layers->plan.layer_count();
  Layers result{layers->plan, layers->rule, std::vector<Region>(count)};
  for_each_layer(count, progress, [&](int layer) {
    result.regions[layer] =
        made_simple(offset(layers->regions[layer], -outline_offset, Corners::sharp));
  });
  std::vector<int> poorer;
  for (int layer = 0; layer < count; ++layer) {
    if (result.regions[layer].size() < layers->regions[layer].size()) poorer.push_back(layer);
  }
  if (!poorer.empty()) {
    warnings.push_back(fmt::format("outline_offset={} removes a thin wall, a gap or a hole in {}",
                                   show(outline_offset), describe_layers(result.plan, poorer)));
  }
  return std::make_shared<const Layers>(std::move(result));
}

}  // namespace slicegraph
