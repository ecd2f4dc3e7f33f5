#include "contour/all_layers.hpp"

#include <fmt/core.h>

#include "contour/shadow.hpp"
#include "contour/trace_mask.hpp"
#include "data/plan_figures.hpp"
#include "geometry/each_layer.hpp"

namespace slicegraph {

std::vector<Region> contours_by(const ContourRuleFunction& rule, const LayeredMesh& layered,
                                const Progress& progress) {
  std::vector<Region> regions(layered.plan().layer_count());
  for_each_layer(layered.plan().layer_count(), progress,
                 [&](int layer) { regions[layer] = rule(layered, layer); });
  return regions;
}

std::vector<Region> contours_of(const Masks& masks, const LayeredMesh& layered,
                                const Progress& progress) {
  const int count = layered.plan().layer_count();
  std::vector<Region> regions(count);
  for (int first = 0; first < count;) {
    const std::vector<Mask> batch =
        masks.read(first, [&](double) { progress(1.0 * first / count); });
    for_each_layer(static_cast<int>(batch.size()), no_progress, [&](int i) {
      regions[first + i] = trace_mask(batch[i], masks.grid(), layered.section(first + i, 0.5));
    });
    first += static_cast<int>(batch.size());
  }
  return regions;
}

std::vector<std::string> describe_losses(const std::vector<Region>& regions,
                                         const LayeredMesh& layered) {
  std::vector<std::string> warnings;
  layered.describe_gaps(warnings);
  std::vector<int> lost;
  for (int layer = 0; layer < layered.plan().layer_count(); ++layer) {
    if (regions[layer].empty() && !shadow_of(layered, layer).outer.empty()) lost.push_back(layer);
  }
  if (!lost.empty()) {
    warnings.push_back(fmt::format("the contour of {} is empty, although the part reaches in there",
                                   describe_layers(layered.plan(), lost)));
  }
  return warnings;
}

}  // namespace slicegraph
