#include "contour/distance_error.hpp"

#include "geometry/edge_tree.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// The directed Hausdorff distance to a contour, by branch and bound over subdivided pieces.
class FarthestPoint {
 public:
  struct Probe {
    Vec2 at;
    std::uint32_t edge = 0;  ///< One of the contour's that is near.
    double distance = 0;     ///< To that edge.
  };

  FarthestPoint(const Region& contour, double enough) : contour_(contour), enough_(enough) {}

  [[nodiscard]] const DistanceError::Worst& worst() const { return worst_; }
  [[nodiscard]] bool is_done() const { return worst_.error >= enough_; }
  /// A piece that is no farther from the contour than this is pruned.
  [[nodiscard]] double pruning_distance() const {
    return worst_.error + DistanceError::precision(worst_.error);
  }

  /// The edge is the very nearest only where the point might be the worst.
  Probe probe(const Vec2& point, std::uint32_t guess) {
    EdgeTree::Nearest nearest = contour_.nearest_along(point, guess);
    if (nearest.distance > worst_.error) nearest = contour_.nearest(point, nearest.edge);
    if (nearest.distance > worst_.error) worst_ = {nearest.distance, point};
    return {point, nearest.edge, nearest.distance};
  }
  Probe exact_probe(const Vec2& point, std::uint32_t guess) {
    return probe(point, contour_.nearest(point, guess).edge);
  }

  /// Searches a segment or a triangle.
  template <std::size_t N>
  void within(const std::array<Probe, N>& corners) {
    if (is_done() || is_near_chord(corners) || is_settled(corners)) return;
    const auto side = [&](std::size_t i) {
      const Vec2 along = corners[(i + 1) % N].at - corners[i].at;
      return dot(along, along);
    };
    std::size_t longest = 0;
    for (std::size_t i = 1; i < N; ++i) longest = side(i) > side(longest) ? i : longest;
    const Probe middle =
        probe(midpoint(corners[longest].at, corners[(longest + 1) % N].at), corners[longest].edge);
    for (const std::size_t replaced : {longest, (longest + 1) % N}) {
      std::array<Probe, N> half = corners;
      half[replaced] = middle;
      within(half);
    }
  }

  /// The distance to the chord of a few consecutive edges is convex, so it is largest at a corner.
  /// The distance to those edges exceeds it by no more than they stray from the chord.
  template <std::size_t N>
  [[nodiscard]] bool is_near_chord(const std::array<Probe, N>& corners) const {
    constexpr std::uint32_t most_edges = 12;
    const auto edges = contour_.edges();
    const std::uint32_t first = std::ranges::min_element(corners, {}, &Probe::edge)->edge;
    const std::uint32_t last = std::ranges::max_element(corners, {}, &Probe::edge)->edge;
    if (last - first > most_edges || edges[first].ring != edges[last].ring) return false;
    const auto squared = [&](const Vec2& point) {
      return squared_distance(edges[first].from, edges[last].to, point);
    };
    double farthest = 0;
    double stray = 0;
    for (const Probe& corner : corners) farthest = std::max(farthest, squared(corner.at));
    if (farthest > pruning_distance() * pruning_distance()) return false;
    for (std::uint32_t i = first; i < last; ++i) stray = std::max(stray, squared(edges[i].to));
    return std::sqrt(farthest) + std::sqrt(stray) <= pruning_distance();
  }

 private:
  /// The distance to one edge is convex, so it is largest at a corner. So is the mean for two
  /// edges, which settles the ridge between parallel ones. The distance to the contour exceeds
  /// neither.
  template <std::size_t N>
  [[nodiscard]] bool is_settled(const std::array<Probe, N>& corners) const {
    const double bound = pruning_distance();
    std::array<std::array<double, N>, N> distances{};
    for (std::size_t a = 0; a < N; ++a) {
      for (std::size_t i = 0; i < N; ++i)
        distances[a][i] = corners[a].edge == corners[i].edge
                              ? corners[i].distance
                              : contour_.distance(corners[a].edge, corners[i].at);
      for (std::size_t b = 0; b <= a; ++b) {
        double largest = 0;
        for (std::size_t i = 0; i < N; ++i)
          largest = std::max(largest, (distances[a][i] + distances[b][i]) / 2);
        if (largest <= bound) return true;
      }
    }
    return false;
  }

  EdgeTree contour_;
  double enough_;
  DistanceError::Worst worst_;
};

/// Searches between the probes at the corners of some rings. Returns for each edge a distance from
/// the contour that none of its points exceeds.
std::vector<double> search_edges(const Region& rings,
                                 const std::vector<FarthestPoint::Probe>& probes,
                                 FarthestPoint& search) {
  std::vector<double> bounds(probes.size());
  std::size_t first = 0;
  for (const Ring& ring : rings) {
    for (std::size_t i = first; i < first + ring.size(); ++i) {
      const std::array ends{probes[i], probes[i + 1 < first + ring.size() ? i + 1 : first]};
      bounds[i] = ends[0].edge == ends[1].edge
                      ? std::max(ends[0].distance, ends[1].distance)
                      : (ends[0].distance + ends[1].distance + length(ends[1].at - ends[0].at)) / 2;
      if (bounds[i] > search.pruning_distance()) search.within(ends);
    }
    first += ring.size();
  }
  return bounds;
}

double width_of(const Region& region) {
  const Ring hull = convex_hull(region);
  double width = 0;
  for (const Vec2& a : hull) {
    for (const Vec2& b : hull) width = std::max(width, length(a - b));
  }
  return width;
}

}  // namespace

DistanceError::DistanceError(const Shadow& shadow) : boundaries_(shadow.outer) {
  for (const Ring& ring : shadow.inner) boundaries_.emplace_back(ring.rbegin(), ring.rend());
  for_each_edge(boundaries_, [&](const Vec2& from, const Vec2& to) {
    edges_.push_back({from, to});
  });
  strip_ = trapezoids_within(edges_);
  reaches_.reserve(strip_.size());
  for (const Trapezoid& piece : strip_) {
    const auto reach = [&](std::size_t side) {
      const auto& [from, to] = edges_[piece.edges[side]];
      const auto& [lower, upper] = piece.corners[1 - side];
      return std::sqrt(
          std::max(squared_distance(from, to, lower), squared_distance(from, to, upper)));
    };
    reaches_.push_back({reach(0), reach(1)});
  }
}

DistanceError::Worst DistanceError::worst_of(const Region& contour, double enough,
                                             std::span<const Vec2> suspects) const {
  if (contour.empty()) return {width_of(boundaries_), edges_.empty() ? Vec2{} : edges_[0].from};
  FarthestPoint search(contour, enough);
  for (const Vec2& point : suspects) search.exact_probe(point, 0);
  // All corners come first: the larger the lower bound, the more is pruned.
  constexpr std::size_t stride = 32;
  std::vector<FarthestPoint::Probe> probes(edges_.size());
  for (std::size_t i = 0; i < edges_.size() && !search.is_done(); i += stride)
    probes[i] = search.exact_probe(edges_[i].from, probes[i - std::min(i, stride)].edge);
  for (std::size_t i = 0; i < edges_.size() && !search.is_done(); ++i) {
    if (i % stride != 0) probes[i] = search.probe(edges_[i].from, probes[i - 1].edge);
  }
  if (search.is_done()) return search.worst();

  const std::vector<double> bounds = search_edges(boundaries_, probes, search);
  for (std::size_t i = 0; i < strip_.size() && !search.is_done(); ++i) {
    const Trapezoid& piece = strip_[i];
    const auto is_harmless = [&](std::size_t side) {
      return reaches_[i][side] <= 2 * grid_step ||
             bounds[piece.edges[side]] + reaches_[i][side] <= search.pruning_distance();
    };
    if (is_harmless(0) || is_harmless(1)) continue;
    const auto corner = [&](std::size_t side, std::size_t end) {
      return search.probe(piece.corners[side][end], probes[piece.edges[side]].edge);
    };
    const std::array corners{corner(0, 0), corner(0, 1), corner(1, 0), corner(1, 1)};
    if (search.is_near_chord(corners)) continue;
    search.within(std::array{corners[0], corners[1], corners[2]});
    search.within(std::array{corners[1], corners[2], corners[3]});
  }
  return search.worst();
}

Region visible_contour(const LayeredMesh& layered, int layer, Region contour) {
  if (contour.empty()) contour = layered.section(layer, 0);
  return contour.empty() ? layered.section(layer, 1) : contour;
}

}  // namespace slicegraph
