#include "fdm/widen_wall.hpp"

#include "fdm/nozzle.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// mm: the length of line over which the gap counts as even, and the gap that counts as none.
constexpr double piece_length = 0.6;
constexpr double no_gap = 0.012;

struct Stretch {
  Vec2 to;
  Vec2 inwards;
  double width = 0;
  double gap = 0;
};

std::vector<Stretch> stretches_of(const Toolpath& loop, const EdgeTree& inner,
                                  const PathSettings& settings) {
  const double half = settings.line_width / 2;
  const double widest = widest_closable_gap(settings);
  std::vector<Stretch> stretches;
  EdgeTree::Nearest nearest;
  for (std::size_t i = 1; i < loop.points.size(); ++i) {
    const Vec2 from = loop.points[i - 1].at;
    const Vec2 along = loop.points[i].at - from;
    const Vec2 inwards = 1 / std::max(length(along), grid_step) * left_of(along);
    const int count = 1 + static_cast<int>(length(along) / piece_length);
    for (int piece = 0; piece < count; ++piece) {
      const Vec2 middle = from + (piece + 0.5) / count * along;
      nearest = inner.nearest(middle, nearest.edge);
      const EdgeTree::Edge& edge = inner.edges()[nearest.edge];
      // Near a corner, the nearest point lies ahead or behind, and only the way inwards counts.
      const double ahead = dot(nearest_on(edge.from, edge.to, middle) - middle, inwards);
      const bool is_behind_it = ahead > 0.65 * nearest.distance && ahead - half < 1.2 * widest;
      const double gap = is_behind_it && ahead - half > no_gap ? std::min(ahead - half, widest) : 0;
      if (piece == 0 || std::abs(gap - stretches.back().gap) > no_gap)
        stretches.push_back({{}, inwards, loop.points[i].width, gap});
      stretches.back().to = from + (piece + 1.0) / count * along;
    }
  }
  return stretches;
}

}  // namespace

double widest_closable_gap(const PathSettings& settings) {
  const double width = settings.line_width;
  return std::clamp(widest_line(settings.nozzle) - width, 0.2 * width, 0.75 * width);
}

void widen_to_meet(Toolpath& loop, const EdgeTree& inner, const PathSettings& settings) {
  if (inner.edges().empty()) return;
  const std::vector<Stretch> stretches = stretches_of(loop, inner, settings);
  if (std::ranges::all_of(stretches, [](const Stretch& stretch) { return stretch.gap == 0; }))
    return;
  loop.points.resize(1);
  for (std::size_t i = 0; i < stretches.size(); ++i) {
    const Stretch& own = stretches[i];
    const Stretch& next = stretches[(i + 1) % stretches.size()];
    // The centre line moves in by half the gap, and a corner moves along its mitre.
    const double mitre = 1 / std::max(0.5, 1 + dot(own.inwards, next.inwards));
    const Vec2 shift = mitre * (own.gap + next.gap) / 4 * (own.inwards + next.inwards);
    loop.points.push_back({own.to + shift, own.width + own.gap});
  }
  loop.points.front().at = loop.points.back().at;
}

}  // namespace slicegraph
