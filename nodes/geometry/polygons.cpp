#include "geometry/polygons.hpp"

#include <tuple>

#include "support/errors.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// The directions in which a line from a point passes near all of some others.
class Wedge {
 public:
  explicit Wedge(double tolerance) : tolerance_(tolerance) {}

  /// Whether a line to `offset` would do. If so, later lines must pass near it too.
  bool admits(const Vec2& offset) {
    if (std::min(cross(right_, offset), cross(offset, left_)) < 0) return false;
    const double reach = length(offset);
    if (reach < reach_ - tolerance_) return false;
    if (reach <= tolerance_) return true;
    const Vec2 aside = tolerance_ / reach * left_of(offset);
    if (reach_ == 0 || cross(right_, offset - aside) > 0) right_ = offset - aside;
    if (reach_ == 0 || cross(offset + aside, left_) > 0) left_ = offset + aside;
    reach_ = std::max(reach_, reach);
    return true;
  }

 private:
  double tolerance_;
  double reach_ = 0;
  Vec2 right_;
  Vec2 left_;
};

/// Thins `count` points from `first` on, going round the end. The last is left out.
Path thin(const Path& points, std::size_t first, std::size_t count, double tolerance) {
  Path kept;
  kept.reserve(count);
  kept.push_back(points[first]);
  Wedge wedge(tolerance);
  for (std::size_t step = 1, at = first; step < count; ++step) {
    const Vec2& before = points[at];
    at = at + 1 < points.size() ? at + 1 : 0;
    if (wedge.admits(points[at] - kept.back())) continue;
    kept.push_back(before);
    wedge = Wedge(tolerance);
    wedge.admits(points[at] - before);
  }
  return kept;
}

}  // namespace

void require_on_grid(const Rect& rect) {
  const double reach = std::max({-rect.min.x, -rect.min.y, rect.max.x, rect.max.y});
  if (reach <= farthest_on_grid) return;
  throw BadInput(
      "the part reaches {} mm from the origin, and contours only {} mm; move it, or check its "
      "units",
      show(reach, 6), show(farthest_on_grid));
}

double area(const Ring& ring) {
  double twice = 0;
  for_each_edge(ring,
                [&](const Vec2& a, const Vec2& b) { twice += cross(a - ring[0], b - ring[0]); });
  return twice / 2;
}

double area(const Region& region) {
  double sum = 0;
  for (const Ring& ring : region) sum += area(ring);
  return sum;
}

double path_length(const Path& path) {
  double sum = 0;
  for (std::size_t i = 1; i < path.size(); ++i) sum += length(path[i] - path[i - 1]);
  return sum;
}

double perimeter(const Ring& ring) {
  return ring.empty() ? 0 : path_length(ring) + length(ring.front() - ring.back());
}

double perimeter(const Region& region) {
  double sum = 0;
  for (const Ring& ring : region) sum += perimeter(ring);
  return sum;
}

Rect bounds(const Ring& ring) {
  Rect rect;
  for (const Vec2& point : ring) rect.include(point);
  return rect;
}

Rect bounds(const Region& region) {
  Rect rect;
  for (const Ring& ring : region) rect.include(bounds(ring));
  return rect;
}

Vec2 point_inside(const Region& region) {
  const Rect rect = bounds(region);
  Vec2 best = region.front().front();
  double widest = 0;
  for (const double share : {0.5, 0.27, 0.73}) {
    const double y = rect.min.y + share * rect.size().y;
    std::vector<double> xs;
    for_each_edge(region, [&](const Vec2& a, const Vec2& b) {
      if ((a.y <= y) != (b.y <= y)) xs.push_back(a.x + (y - a.y) / (b.y - a.y) * (b.x - a.x));
    });
    std::ranges::sort(xs);
    for (std::size_t i = 0; i + 1 < xs.size(); i += 2) {
      if (xs[i + 1] - xs[i] <= widest) continue;
      widest = xs[i + 1] - xs[i];
      best = {(xs[i] + xs[i + 1]) / 2, y};
    }
  }
  return best;
}

Ring convex_hull(const Region& region) {
  Path points;
  for (const Ring& ring : region) points.insert(points.end(), ring.begin(), ring.end());
  std::ranges::sort(points, {}, [](const Vec2& p) { return std::tuple(p.x, p.y); });
  Ring hull;
  // The lower half from left to right, then the upper half back.
  for (int half = 0; half < 2 && !points.empty(); ++half) {
    const std::size_t start = hull.size();
    for (const Vec2& point : points) {
      while (hull.size() >= start + 2 &&
             cross(hull.back() - hull[hull.size() - 2], point - hull.back()) <= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::ranges::reverse(points);
  }
  return hull;
}

Ring moved(Ring ring, const Motion& motion) {
  for (Vec2& point : ring) point = motion(point);
  return ring;
}

Region moved(Region region, const Motion& motion) {
  for (Ring& ring : region) ring = moved(std::move(ring), motion);
  return region;
}

Region thinned(const Region& region, double tolerance) {
  Region result;
  for (const Ring& ring : region) {
    if (ring.size() < 3) continue;
    // The point that is farthest from any other is a true corner, so it may stay.
    const auto corner = std::ranges::max_element(
        ring, {}, [&](const Vec2& p) { return dot(p - ring[0], p - ring[0]); });
    Ring kept = thin(ring, corner - ring.begin(), ring.size() + 1, tolerance);
    if (kept.size() >= 3) result.push_back(std::move(kept));
  }
  return result;
}

Path thinned_path(const Path& path, double tolerance) {
  if (path.size() < 3) return path;
  Path kept = thin(path, 0, path.size(), tolerance);
  kept.push_back(path.back());
  return kept;
}

Region without_slivers(Region region, double width) {
  std::erase_if(
      region, [&](const Ring& ring) { return 2 * std::abs(area(ring)) < width * perimeter(ring); });
  return region;
}

}  // namespace slicegraph
