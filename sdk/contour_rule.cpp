#include "slicegraph/contour_rule.hpp"

#include "contour/layered_mesh.hpp"
#include "geometry/each_layer.hpp"

namespace slicegraph {

void ContourRule::run() {
  const LayeredMesh layered(*mesh, *plan, *max_gap);
  const int count = plan->layer_count();
  Layers result{*plan, name_, std::vector<Region>(count)};
  for_each_layer(count, progress(), [&](int layer) {
    const auto section = [&](double share) {
      return layered.section(layer, std::clamp(share, 0.0, 1.0));
    };
    result.regions[layer] = contour({layer, plan->z(layer), plan->z(layer + 1), section});
  });
  // Tidying would drop an outline that runs the wrong way, so that is refused first.
  Layers::check_on_wire(result);
  for_each_layer(count, progress(), [&](int layer) {
    result.regions[layer] = polygons::unite(result.regions[layer], {});
  });

  std::vector<std::string> warnings;
  layered.describe_gaps(warnings);
  for (std::string& warning : warnings) context->warn(std::move(warning));
  layers = std::move(result);
}

}  // namespace slicegraph
