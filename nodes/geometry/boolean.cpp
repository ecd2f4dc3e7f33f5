// Booleans of polygons, exact on the grid for any rings. They are our own because Boost.Polygon
// makes `fdm` over three times as slow, and not every system has Clipper. A sweep pays for every
// corner, and this mostly for the crossings, which are few.

#include <numeric>
#include <tuple>

#include "geometry/clipping.hpp"
#include "geometry/groups.hpp"
#include "geometry/polygons.hpp"
#include "geometry/snap_rounding.hpp"

namespace slicegraph {
namespace {

/// How often the rings of each of the two regions wind around a point.
struct Windings {
  int first = 0;
  int second = 0;

  friend Windings operator+(Windings a, Windings b) {
    return {a.first + b.first, a.second + b.second};
  }
  friend Windings operator-(Windings a) { return {-a.first, -a.second}; }
};

/// Adds rings in whole steps of the grid. Each starts at its rightmost corner.
void add_in_steps(const Region& region, Region& rings) {
  for (const Ring& given : region) {
    require_on_grid(bounds(given));
    Ring ring(given.size());
    std::ranges::transform(given, ring.begin(), [](const Vec2& p) {
      return Vec2{static_cast<double>(to_grid(p.x)), static_cast<double>(to_grid(p.y))};
    });
    ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
    if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
    if (ring.size() < 3) continue;
    const auto rightmost = std::ranges::max_element(
        ring, [](const Vec2& p, const Vec2& q) { return lies_before(p, q); });
    std::rotate(ring.begin(), rightmost, ring.end());
    rings.push_back(std::move(ring));
  }
}

/// The planar graph of snapped rings, with the winding numbers of its faces. Arc i has the darts
/// 2i, which runs forwards, and 2i + 1, which runs back.
class Arrangement {
 public:
  /// The first `first_count` rings are those of the first region.
  Arrangement(const Region& rings, std::size_t first_count)
      : first_count_(first_count),
        tree_(rings),
        snapped_(snap_round(rings, tree_)),
        components_(snapped_.nodes.size()) {
    cut_into_arcs();
    merge_coincident_arcs();
    sort_darts();
    find_windings();
  }

  /// The rings around the faces whose windings pass `holds`.
  template <class Holds>
  [[nodiscard]] Region boundary(Holds holds) const {
    const auto bounds_result = [&](std::uint32_t dart) {
      return holds(left_[dart]) && !holds(left_[dart ^ 1]);
    };
    Region result;
    std::vector<bool> is_taken(left_.size());
    Ring ring;
    for (std::uint32_t first = 0; first < left_.size(); ++first) {
      if (is_taken[first] || !bounds_result(first)) continue;
      ring.clear();
      for (std::uint32_t dart = first; !is_taken[dart];) {
        is_taken[dart] = true;
        const std::uint32_t back = dart ^ 1;
        add_corners(dart, ring);
        dart = back;
        while (!bounds_result(dart)) dart = clockwise_[dart];
        const Vec2& node = snapped_.nodes[start_of(dart)];
        if (exact_turn(ahead_of(back), node, ahead_of(dart)) != 0) ring.push_back(node);
      }
      std::rotate(ring.begin(), ring.end() - 1, ring.end());
      for (Vec2& p : result.emplace_back(ring))
        p = {p.x / grid_steps_per_mm, p.y / grid_steps_per_mm};
    }
    return result;
  }

 private:
  /// A ring's way from one node to the next.
  struct Arc {
    std::array<std::uint32_t, 2> ends;
    std::span<const EdgeTree::Edge> corners;  ///< The edges that start between its ends.
    Windings step;                            ///< From its right to its left.
  };

  [[nodiscard]] Windings step_of_ring(std::uint32_t ring) const {
    return ring < first_count_ ? Windings{1, 0} : Windings{0, 1};
  }
  [[nodiscard]] Windings step_of(std::uint32_t dart) const {
    return dart % 2 == 0 ? arcs_[dart / 2].step : -arcs_[dart / 2].step;
  }
  [[nodiscard]] std::uint32_t start_of(std::uint32_t dart) const {
    return arcs_[dart / 2].ends[dart % 2];
  }
  /// The first point after its start.
  [[nodiscard]] const Vec2& ahead_of(std::uint32_t dart) const {
    const auto corners = arcs_[dart / 2].corners;
    if (corners.empty()) return snapped_.nodes[start_of(dart ^ 1)];
    return (dart % 2 == 0 ? corners.front() : corners.back()).from;
  }
  [[nodiscard]] std::span<const std::uint32_t> darts_from(std::uint32_t node) const {
    return {darts_.data() + first_darts_[node], darts_.data() + first_darts_[node + 1]};
  }

  void add_corners(std::uint32_t dart, Ring& ring) const {
    const auto corners = arcs_[dart / 2].corners;
    for (const EdgeTree::Edge& edge : corners) ring.push_back(edge.from);
    if (dart % 2 == 1) std::reverse(ring.end() - std::ssize(corners), ring.end());
  }

  void cut_into_arcs() {
    const std::span<const EdgeTree::Edge> edges = tree_.edges();
    const auto& [nodes, passages] = snapped_;
    arcs_.reserve(passages.size());
    for (std::size_t i = 0; i < passages.size(); ++i) {
      const auto [edge, node] = passages[i];
      const std::uint32_t ring = edges[edge].ring;
      if (ring == ring_starts_.size()) ring_starts_.push_back(node);
      // Up to the next passage, which after a ring's last is the start of the next ring.
      const bool is_last = i + 1 == passages.size();
      std::size_t end = is_last ? edges.size() : passages[i + 1].edge;
      if (!is_last && edges[end].from != nodes[passages[i + 1].node]) ++end;
      const bool closes = is_last || edges[passages[i + 1].edge].ring != ring;
      const Arc arc{{node, closes ? ring_starts_[ring] : passages[i + 1].node},
                    edges.subspan(edge + 1, end - edge - 1),
                    step_of_ring(ring)};
      // A spike that snapping has closed encloses nothing.
      if (arc.ends[0] == arc.ends[1] && arc.corners.size() == 1) continue;
      components_.join(arc.ends[0], arc.ends[1]);
      arcs_.push_back(arc);
    }
  }

  /// Only straight arcs can coincide. The first of them takes the steps of all.
  void merge_coincident_arcs() {
    std::vector<std::array<std::uint32_t, 3>> straight;
    for (std::uint32_t i = 0; i < arcs_.size(); ++i) {
      const auto [low, high] = std::minmax(arcs_[i].ends[0], arcs_[i].ends[1]);
      if (arcs_[i].corners.empty()) straight.push_back({low, high, i});
    }
    std::ranges::sort(straight);
    constexpr std::uint32_t merged = ~std::uint32_t{0};
    for (std::size_t kept = 0, i = 1; i < straight.size(); ++i) {
      if (straight[i][0] != straight[kept][0] || straight[i][1] != straight[kept][1]) {
        kept = i;
        continue;
      }
      Arc& first = arcs_[straight[kept][2]];
      Arc& other = arcs_[straight[i][2]];
      first.step = first.step + (other.ends == first.ends ? other.step : -other.step);
      other.ends[0] = merged;
    }
    std::erase_if(arcs_, [](const Arc& arc) { return arc.ends[0] == merged; });
  }

  /// Around each node, counter-clockwise from the direction of X.
  void sort_darts() {
    darts_.resize(2 * arcs_.size());
    first_darts_.assign(snapped_.nodes.size() + 1, 0);
    for (std::uint32_t dart = 0; dart < darts_.size(); ++dart) ++first_darts_[start_of(dart)];
    std::partial_sum(first_darts_.begin(), first_darts_.end(), first_darts_.begin());
    for (std::uint32_t dart = 0; dart < darts_.size(); ++dart)
      darts_[--first_darts_[start_of(dart)]] = dart;
    clockwise_.resize(darts_.size());
    for (std::uint32_t node = 0; node < snapped_.nodes.size(); ++node) {
      const Vec2& at = snapped_.nodes[node];
      const auto is_below = [&](const Vec2& p) {
        return p.y < at.y || (p.y == at.y && p.x < at.x);
      };
      std::sort(darts_.begin() + first_darts_[node], darts_.begin() + first_darts_[node + 1],
                [&](std::uint32_t one, std::uint32_t other) {
                  const Vec2& p = ahead_of(one);
                  const Vec2& q = ahead_of(other);
                  return is_below(p) != is_below(q) ? is_below(q) : exact_turn(at, p, q) > 0;
                });
      const auto own = darts_from(node);
      for (std::size_t i = 0; i < own.size(); ++i)
        clockwise_[own[i]] = i > 0 ? own[i - 1] : own.back();
    }
  }

  /// Those of the rings of other components. Snapping takes no edge across a node, so the edges as
  /// they were serve for the ray.
  Windings windings_around(std::uint32_t node) {
    const Vec2& point = snapped_.nodes[node];
    Windings windings;
    tree_.for_each_near({point, {Rect::far, point.y}}, [&](std::uint32_t i) {
      const EdgeTree::Edge& edge = tree_.edges()[i];
      const bool rises = edge.from.y <= point.y;
      if (rises != (edge.to.y <= point.y) && (exact_turn(edge.from, edge.to, point) > 0) == rises &&
          components_.of(ring_starts_[edge.ring]) != components_.of(node))
        windings = windings + (rises ? step_of_ring(edge.ring) : -step_of_ring(edge.ring));
    });
    return windings;
  }

  /// They spread through each component from its rightmost node, beyond which it winds around
  /// nothing.
  void find_windings() {
    left_.resize(darts_.size());
    std::vector<bool> is_reached(snapped_.nodes.size());
    std::vector<std::uint32_t> waiting;  // Darts whose left is known.
    for (auto node = static_cast<std::uint32_t>(snapped_.nodes.size()); node-- > 0;) {
      if (is_reached[node] || darts_from(node).empty()) continue;
      is_reached[node] = true;
      waiting = {darts_from(node).back()};
      left_[waiting.back()] = windings_around(node);
      while (!waiting.empty()) {
        const std::uint32_t first = waiting.back();
        waiting.pop_back();
        std::uint32_t dart = first;
        do {
          left_[dart ^ 1] = left_[clockwise_[dart]] = left_[dart] + -step_of(dart);
          if (const std::uint32_t end = start_of(dart ^ 1); !is_reached[end]) {
            is_reached[end] = true;
            waiting.push_back(dart ^ 1);
          }
          dart = clockwise_[dart];
        } while (dart != first);
      }
    }
  }

  std::size_t first_count_;
  EdgeTree tree_;
  SnappedRings snapped_;
  Groups components_;                       ///< Of the nodes.
  std::vector<std::uint32_t> ring_starts_;  ///< Their nodes.
  std::vector<Arc> arcs_;
  std::vector<std::uint32_t> darts_;        ///< By the nodes that they start from.
  std::vector<std::uint32_t> first_darts_;  ///< For each node, where its darts begin there.
  std::vector<std::uint32_t> clockwise_;    ///< For each dart, the next one around its start.
  std::vector<Windings> left_;              ///< Of each dart.
};

Arrangement arranged(const Region& a, const Region& b) {
  Region rings;
  add_in_steps(a, rings);
  const std::size_t first_count = rings.size();
  add_in_steps(b, rings);
  return {rings, first_count};
}

}  // namespace

Region unite(const Region& a, const Region& b) {
  return arranged(a, b).boundary([](Windings w) { return w.first > 0 || w.second > 0; });
}

Region intersect(const Region& a, const Region& b) {
  if (!bounds(a).meets(bounds(b))) return {};
  return arranged(a, b).boundary([](Windings w) { return w.first > 0 && w.second > 0; });
}

Region subtract(const Region& a, const Region& b) {
  if (a.empty()) return {};
  return arranged(a, b).boundary([](Windings w) { return w.first > 0 && w.second <= 0; });
}

}  // namespace slicegraph
