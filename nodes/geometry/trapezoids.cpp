#include "geometry/trapezoids.hpp"

#include <algorithm>

namespace slicegraph {
namespace {

constexpr std::uint32_t unpaired = ~std::uint32_t{0};

/// An edge that the sweep is passing.
struct Active {
  std::uint32_t edge;
  int winding;  ///< What crossing it from left to right adds.
  Vec2 low;
  double top;
  double lean;
  double x = 0;
  /// If a trapezoid is open to its right, the edge on the other side, and where that began.
  std::uint32_t partner = unpaired;
  double since = 0;
};

Vec2 point_at(const Segment& edge, double y) {
  const double share = (y - edge.from.y) / (edge.to.y - edge.from.y);
  return {edge.from.x + share * (edge.to.x - edge.from.x), y};
}

void sort_at(std::vector<Active>& active, double y) {
  // They were in order a moment ago, but for the new ones.
  for (std::size_t i = 0; i < active.size(); ++i) {
    active[i].x = active[i].low.x + (y - active[i].low.y) * active[i].lean;
    for (std::size_t k = i; k > 0 && active[k].x < active[k - 1].x; --k)
      std::swap(active[k], active[k - 1]);
  }
}

/// The edges that are not level, each with its lower end's Y. The lowest comes last.
using Starts = std::vector<std::pair<double, std::uint32_t>>;

Starts starts_of(std::span<const Segment> edges) {
  Starts starts;
  starts.reserve(edges.size());
  for (std::uint32_t i = 0; i < edges.size(); ++i) {
    if (edges[i].from.y != edges[i].to.y)
      starts.emplace_back(std::min(edges[i].from.y, edges[i].to.y), i);
  }
  // Along a ring they rise and fall in long runs, which suits a merge sort.
  std::ranges::stable_sort(starts, std::greater());
  return starts;
}

/// Drops the edges that end at `y`, and takes up those that start there.
void exchange_edges(std::span<const Segment> edges, double y, Starts& starts,
                    std::vector<Active>& active) {
  // An edge mostly goes on where another ends, and then takes its place in the order.
  std::size_t ended = 0;
  for (; !starts.empty() && starts.back().first <= y; starts.pop_back()) {
    const std::uint32_t edge = starts.back().second;
    const auto& [from, to] = edges[edge];
    const bool falls = to.y < from.y;
    const Active entering{edge, falls ? 1 : -1, falls ? to : from, std::max(from.y, to.y),
                          (to.x - from.x) / (to.y - from.y)};
    while (ended < active.size() && active[ended].top > y) ++ended;
    (ended < active.size() ? active[ended] : active.emplace_back()) = entering;
  }
  std::erase_if(active, [&](const Active& each) { return each.top <= y; });
}

}  // namespace

std::vector<Trapezoid> trapezoids_within(std::span<const Segment> edges) {
  Starts starts = starts_of(edges);
  std::vector<Trapezoid> found;
  found.reserve(starts.size());
  std::vector<Active> active;
  double y = 0;
  const auto pair_with = [&](Active& left, std::uint32_t right) {
    if (left.partner == right) return;
    if (left.partner != unpaired) {
      const auto side = [&](std::uint32_t edge) {
        return std::array{point_at(edges[edge], left.since), point_at(edges[edge], y)};
      };
      found.push_back({{left.edge, left.partner}, {side(left.edge), side(left.partner)}});
    }
    left.partner = right;
    left.since = y;
  };
  while (!starts.empty() || !active.empty()) {
    if (active.empty()) y = starts.back().first;
    for (Active& each : active) pair_with(each, each.top <= y ? unpaired : each.partner);
    exchange_edges(edges, y, starts, active);

    double next = starts.empty() ? Rect::far : starts.back().first;
    for (const Active& each : active) next = std::min(next, each.top);
    sort_at(active, (y + next) / 2);
    int winding = 0;
    for (std::size_t i = 0; i < active.size(); ++i) {
      winding += active[i].winding;
      pair_with(active[i], winding > 0 && i + 1 < active.size() ? active[i + 1].edge : unpaired);
    }
    y = next;
  }
  return found;
}

}  // namespace slicegraph
