#include "contour/best_contour.hpp"

#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

double squared_distance(const Vec2& a, const Vec2& b) { return dot(a - b, a - b); }

/// Infinitely far if the region is empty.
Vec2 nearest_on(const Region& region, const Vec2& point) {
  Vec2 best{Rect::far, Rect::far};
  for_each_edge(region, [&](const Vec2& from, const Vec2& to) {
    const Vec2 own = nearest_on(from, to, point);
    if (squared_distance(own, point) < squared_distance(best, point)) best = own;
  });
  return best;
}

/// Half the width of the strip near a point, if its two boundaries face each other there; else 0. A
/// contour that runs between them is at least so far from one.
double half_width_near(const Shadow& shadow, const Vec2& point) {
  if (shadow.inner.empty()) return 0;
  const Vec2 inner = nearest_on(shadow.inner, nearest_on(shadow.outer, point));
  const Vec2 outer = nearest_on(shadow.outer, inner);
  const double width = length(nearest_on(shadow.inner, outer) - outer);
  return width > 0.9 * length(outer - inner) ? width / 2 : 0;
}

/// Those whose boxes come within `reach` of a point, seen from above.
std::vector<LayeredMesh::Corners> triangles_near(const LayeredMesh& layered, int layer,
                                                 const Vec2& point, double reach) {
  const Rect around{point - Vec2{reach, reach}, point + Vec2{reach, reach}};
  std::vector<LayeredMesh::Corners> found;
  layered.for_each_triangle(layer, [&](const LayeredMesh::Corners& corners) {
    Rect box;
    for (const Vec3& corner : corners) box.include(Vec2{corner.x, corner.y});
    if (box.meets(around)) found.push_back(corners);
  });
  return found;
}

}  // namespace

BestContour::BestContour(const Shadow& shadow, Region first)
    : shadow_(shadow), measure_(shadow), best_(std::move(first)) {
  const DistanceError::Worst worst = measure_.worst_of(best_, Rect::far, {});
  error_ = worst.error;
  note(worst.at);
}

void BestContour::note(const Vec2& suspect) {
  if (shadow_.outer.empty() || std::ranges::count(suspects_, suspect) > 0) return;
  suspects_.insert(suspects_.begin(), suspect);
  least_error_ = std::max(least_error_, half_width_near(shadow_, suspect));
}

bool BestContour::rules_out(const LayeredMesh& layered, int layer, const Cut& cut) {
  // The distance only ever shrinks, so the triangles that were gathered stay enough.
  const double reach = losing_distance();
  for (std::size_t i = 0; i < suspects_.size(); ++i) {
    const Vec2& point = suspects_[suspects_.size() - 1 - i];
    if (i == near_suspects_.size())
      near_suspects_.push_back(triangles_near(layered, layer, point, reach + grid_step));
    const auto comes_near = [&](const LayeredMesh::Corners& corners) {
      const std::optional<Segment> each = cut.through(corners);
      return each &&
             squared_distance(nearest_on(each->from, each->to, point), point) < reach * reach;
    };
    if (std::ranges::none_of(near_suspects_[i], comes_near)) return true;
  }
  return false;
}

bool BestContour::rules_out_clamped(const Region& region) const {
  if (region.empty()) return false;
  const EdgeTree tree(region);
  return std::ranges::any_of(suspects_, [&](const Vec2& point) {
    if (tree.nearest(point).distance < losing_distance()) return false;
    // Around the point the region is all solid or all empty, so only one boundary can cut in.
    const Region& bound = tree.contains(point) ? shadow_.outer : shadow_.inner;
    return length(nearest_on(bound, point) - point) >= losing_distance();
  });
}

bool BestContour::offer(Region contour) {
  const DistanceError::Worst worst = measure_.worst_of(contour, to_beat(), suspects_);
  note(worst.at);
  if (worst.error >= to_beat()) return false;
  best_ = std::move(contour);
  error_ = worst.error;
  return true;
}

}  // namespace slicegraph
