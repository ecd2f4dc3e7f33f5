#include "fdm/outline_steps.hpp"

#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Raises `outside` and `inside` to the distances of `outline` from `other`.
void measure_against(const Region& outline, const Region& other, double ignored, double& outside,
                     double& inside) {
  constexpr double spacing = 1.5;  // mm
  if (other.empty()) {
    if (!outline.empty()) outside = Rect::far;
    return;
  }
  const EdgeTree tree(other);
  EdgeTree::Nearest nearest;
  for_each_edge(outline, [&](const Vec2& from, const Vec2& to) {
    const int count = 1 + static_cast<int>(length(to - from) / spacing);
    for (int i = 0; i < count; ++i) {
      const Vec2 point = from + 1.0 * i / count * (to - from);
      const double known = std::max(ignored, std::min(outside, inside));
      nearest = tree.nearest_along(point, nearest.edge);
      if (nearest.distance > known) nearest = tree.nearest(point, nearest.edge);
      if (nearest.distance <= known) continue;
      double& farthest = tree.contains(point) ? inside : outside;
      farthest = std::max(farthest, nearest.distance);
    }
  });
}

}  // namespace

std::vector<OutlineStep> outline_steps(const std::vector<Region>& outlines, double ignored) {
  std::vector<OutlineStep> steps(outlines.size());
  parallel_for(outlines.size(), [&](std::size_t layer) {
    if (layer == 0) return;
    OutlineStep& step = steps[layer];
    // A hole that closes has no edge in the upper layer, so it takes both ways round.
    measure_against(outlines[layer], outlines[layer - 1], ignored, step.outwards, step.inwards);
    measure_against(outlines[layer - 1], outlines[layer], ignored, step.inwards, step.outwards);
  });
  return steps;
}

}  // namespace slicegraph
