#pragma once
#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>

#include "geometry/four_boxes.hpp"

namespace slicegraph {

/// The square of a point's distance from a segment, with no branch for the processor to guess.
[[nodiscard]] inline double squared_distance(const Vec2& from, const Vec2& to, const Vec2& point) {
  const Vec2 along = to - from;
  const double whole = dot(along, along) + std::numeric_limits<double>::min();
  const double share = dot(point - from, along) / whole;
  // This is the share, kept between 0 and 1.
  const double within = (std::abs(share) - std::abs(share - 1) + 1) / 2;
  const Vec2 gap = point - from - within * along;
  return dot(gap, gap);
}

/// The edges of a region, for finding them by place. Consecutive edges lie close together, so a
/// tree of boxes over runs of them needs no sorting.
class EdgeTree {
 public:
  struct Edge {
    Vec2 from;
    Vec2 to;
    std::uint32_t ring = 0;
    std::uint32_t next = 0;  ///< The edge that starts where this one ends.
  };
  struct Nearest {
    double distance = Rect::far;
    std::uint32_t edge = 0;
  };

  explicit EdgeTree(const Region& region);

  [[nodiscard]] std::span<const Edge> edges() const { return edges_; }
  [[nodiscard]] double distance(std::uint32_t edge, const Vec2& point) const {
    return std::sqrt(squared_distance(edges_[edge].from, edges_[edge].to, point));
  }

  /// A good `guess` at the edge makes it faster.
  /// @pre There are edges.
  [[nodiscard]] Nearest nearest(const Vec2& point, std::uint32_t guess = 0) const;

  /// The nearest among the edges that follow or precede `start`, as long as they come nearer. It is
  /// much quicker, but some other edge may be nearer still.
  [[nodiscard]] Nearest nearest_along(const Vec2& point, std::uint32_t start) const;

  /// How often the rings, but for `skipped_ring`, wind around a point.
  [[nodiscard]] int winding(const Vec2& point, std::uint32_t skipped_ring = ~0U) const;
  [[nodiscard]] bool contains(const Vec2& point) const { return winding(point) > 0; }

  /// Calls `visit(index)` for every edge whose box meets `rect`, and for a few more.
  /// @pre `rect` is endless on one side at most.
  template <class Visit>
  void for_each_near(const Rect& rect, Visit visit) const {
    visit_near(rect, visit, top_, 0);
  }

  using PairTest = std::function<bool(const Edge&, const Edge&)>;
  /// Tries each pair of edges whose boxes meet, unless one follows the other, until one passes.
  [[nodiscard]] bool any_close_pair(const PairTest& test) const;

 private:
  /// Node i of a level has the boxes of the nodes 4i to 4i + 3 of the level below. Those of level
  /// 0 have the boxes of the edges.
  [[nodiscard]] const FourBoxes& node(int level, std::uint32_t index) const {
    return nodes_[starts_[level] + index];
  }

  template <class Visit>
  void visit_near(const Rect& rect, Visit& visit, int level, std::uint32_t index) const {
    for (unsigned bits = node(level, index).meeting(rect); bits != 0; bits &= bits - 1) {
      const std::uint32_t child = 4 * index + std::countr_zero(bits);
      if (level > 0) {
        visit_near(rect, visit, level - 1, child);
      } else {
        visit(child);
      }
    }
  }
  void search(int level, std::uint32_t index, const Vec2& point, const Rect& around,
              Nearest& squared) const;
  class PairSearch;

  std::vector<Edge> edges_;
  std::vector<std::uint32_t> last_edges_;  ///< For each ring.
  std::vector<FourBoxes> nodes_;
  std::array<std::uint32_t, 17> starts_{};  ///< Of each level's nodes.
  int top_ = 0;                             ///< The level that has just one.
  double reach_ = 0;                        ///< No coordinate is larger.
};

}  // namespace slicegraph
