#include "fdm/anchored_area.hpp"

#include <numbers>

#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// What a region has between two lines, seen across them.
struct Strip {
  std::vector<std::pair<double, double>> covered;
  std::vector<std::pair<double, int>> crossings;  ///< Of its middle line, with their sense.

  void add_edge(const Vec2& a, const Vec2& b, double low, double high) {
    const auto x_at = [&](double y) {
      return std::lerp(a.x, b.x, std::clamp((y - a.y) / (b.y - a.y), 0.0, 1.0));
    };
    covered.emplace_back(a.y == b.y ? std::minmax({a.x, b.x})
                                    : std::minmax({x_at(low), x_at(high)}));
    const double middle = (low + high) / 2;
    if ((a.y < middle) != (b.y < middle)) crossings.emplace_back(x_at(middle), a.y < b.y ? -1 : 1);
  }

  /// Ascending, and at least `apart` from each other.
  std::vector<std::pair<double, double>> stretches(double apart) {
    std::ranges::sort(crossings);
    int winding = 0;
    for (std::size_t i = 0; i + 1 < crossings.size(); ++i) {
      winding += crossings[i].second;
      if (winding > 0) covered.emplace_back(crossings[i].first, crossings[i + 1].first);
    }
    std::ranges::sort(covered);
    std::vector<std::pair<double, double>> merged;
    for (const auto& [from, to] : covered) {
      if (merged.empty() || from > merged.back().second + apart) merged.emplace_back(from, to);
      merged.back().second = std::max(merged.back().second, to);
    }
    return merged;
  }
};

}  // namespace

Region anchored_area(const Region& region, double margin, const Hatching& below) {
  if (region.empty()) return {};
  const double radians = below.degrees * std::numbers::pi / 180;
  const Region level = moved(region, Motion::turn(-radians));
  const double overlap = below.width / 2;
  const double reach = margin - overlap;
  const auto strip_at = [&](double y) { return static_cast<int>(std::floor(y / below.spacing)); };
  const Rect box = bounds(level);
  const int first = strip_at(box.min.y - reach);
  std::vector<Strip> strips(strip_at(box.max.y + reach) - first + 1);
  for_each_edge(level, [&](const Vec2& a, const Vec2& b) {
    for (int i = strip_at(std::min(a.y, b.y) - reach), last = strip_at(std::max(a.y, b.y) + reach);
         i <= last; ++i)
      strips[i - first].add_edge(a, b, i * below.spacing - reach, (i + 1) * below.spacing + reach);
  });
  Region rectangles;
  for (int i = 0; i < std::ssize(strips); ++i) {
    const double low = (first + i) * below.spacing - overlap;
    const double high = low + below.spacing + 2 * overlap;
    for (const auto& [from, to] : strips[i].stretches(2 * margin + below.width)) {
      rectangles.push_back(
          {{from - margin, low}, {to + margin, low}, {to + margin, high}, {from - margin, high}});
    }
  }
  return moved(std::move(rectangles), Motion::turn(radians));
}

}  // namespace slicegraph
