#include "geometry/edge_tree.hpp"

#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

inline double squared_distance(const EdgeTree::Edge& edge, const Vec2& point) {
  return slicegraph::squared_distance(edge.from, edge.to, point);
}

Rect box_of(const EdgeTree::Edge& edge) {
  Rect box{edge.from, edge.from};
  box.include(edge.to);
  return box;
}

}  // namespace

EdgeTree::EdgeTree(const Region& region) {
  std::size_t count = 0;
  for (const Ring& ring : region) count += ring.size();
  edges_.reserve(count);
  for (std::uint32_t ring = 0; ring < region.size(); ++ring) {
    const auto first = static_cast<std::uint32_t>(edges_.size());
    for_each_edge(region[ring], [&](const Vec2& from, const Vec2& to) {
      edges_.push_back({from, to, ring, static_cast<std::uint32_t>(edges_.size() + 1)});
    });
    if (!region[ring].empty()) edges_.back().next = first;
    last_edges_.push_back(static_cast<std::uint32_t>(edges_.size() - 1));
  }
  const auto quarter = [](std::size_t boxes) {
    return static_cast<std::uint32_t>(std::max<std::size_t>(1, (boxes + 3) / 4));
  };
  for (starts_[1] = quarter(count); starts_[top_ + 1] - starts_[top_] > 1; ++top_)
    starts_.at(top_ + 2) = starts_[top_ + 1] + quarter(starts_[top_ + 1] - starts_[top_]);
  nodes_.resize(starts_[top_ + 1]);
  for (std::uint32_t i = 0; i < count; ++i) nodes_[i / 4].set(i % 4, box_of(edges_[i]));
  for (int level = 0; level < top_; ++level) {
    for (std::uint32_t i = 0; i < starts_[level + 1] - starts_[level]; ++i)
      nodes_[starts_[level + 1] + i / 4].set(i % 4, node(level, i).whole());
  }
  const Rect all = nodes_.back().whole();
  reach_ = std::max({-all.min.x, -all.min.y, all.max.x, all.max.y});
}

EdgeTree::Nearest EdgeTree::nearest(const Vec2& point, std::uint32_t guess) const {
  Nearest squared{squared_distance(edges_[guess], point), guess};
  // Measured from a square around the point, no box seems too far for its single precision.
  const double slack = 0x1p-20 * std::max({reach_, std::abs(point.x), std::abs(point.y)});
  search(top_, 0, point, {point - Vec2{slack, slack}, point + Vec2{slack, slack}}, squared);
  return {std::sqrt(squared.distance), squared.edge};
}

EdgeTree::Nearest EdgeTree::nearest_along(const Vec2& point, std::uint32_t start) const {
  // Only the neighbour at the end that the point lies beyond can be nearer.
  for (int way = 0;;) {
    const Edge& edge = edges_[start];
    const Vec2 along = edge.to - edge.from;
    const double ahead = dot(point - edge.from, along);
    const double whole = dot(along, along);
    if (ahead <= 0) {
      if (way > 0 || whole == 0) return {length(point - edge.from), start};
      const std::uint32_t last = last_edges_[edge.ring];
      start = edges_[last].next == start ? last : start - 1;
      way = -1;
    } else if (ahead >= whole) {
      if (way < 0) return {length(point - edge.to), start};
      start = edge.next;
      way = 1;
    } else {
      return {std::abs(cross(along, point - edge.from)) / std::sqrt(whole), start};
    }
  }
}

void EdgeTree::search(int level, std::uint32_t index, const Vec2& point, const Rect& around,
                      Nearest& squared) const {
  FourFloats gaps = node(level, index).squared_gaps(around);
  while (true) {
    const unsigned slot = slot_of_least(gaps);
    if (!(gaps[slot] < squared.distance)) return;
    gaps[slot] = std::numeric_limits<float>::infinity();
    const std::uint32_t child = 4 * index + slot;
    if (level > 0) {
      search(level - 1, child, point, around, squared);
    } else if (const double own = squared_distance(edges_[child], point); own < squared.distance) {
      squared = {own, child};
    }
  }
}

int EdgeTree::winding(const Vec2& point, std::uint32_t skipped_ring) const {
  int turns = 0;
  for_each_near({point, {Rect::far, point.y}}, [&](std::uint32_t i) {
    const Edge& edge = edges_[i];
    const bool rises = edge.from.y <= point.y;
    if (edge.ring == skipped_ring || rises == (edge.to.y <= point.y)) return;
    if ((cross(edge.to - edge.from, point - edge.from) > 0) == rises) turns += rises ? 1 : -1;
  });
  return turns;
}

/// The edges of a run that keeps heading one way in X or Y cannot meet, so most runs need no look.
class EdgeTree::PairSearch {
 public:
  PairSearch(const EdgeTree& tree, const PairTest& test)
      : tree_(tree), test_(test), wanted_(tree.nodes_.size()) {
    const std::vector<Edge>& edges = tree.edges_;
    // For each box of a level, a bit for each way that all its edges head.
    std::vector<std::uint8_t> headings(edges.size());
    for (std::uint32_t i = 0; i < edges.size(); ++i) {
      const Edge& edge = edges[i];
      const auto heading = [](double from, double to) {
        return (to > from ? 1 : 0) | (to < from ? 2 : 0);
      };
      const int own = heading(edge.from.x, edge.to.x) | heading(edge.from.y, edge.to.y) << 2;
      headings[i] = edge.next == i + 1 ? own : 0;
      wanted_[i / 4].leave_out(i % 4, true, edge.next == i + 1);
    }
    for (int level = 1; level <= tree.top_; ++level) {
      const std::size_t count = tree.starts_[level] - tree.starts_[level - 1];
      headings.resize(4 * count);
      for (std::size_t i = 0; i < count; ++i)
        headings[i] =
            headings[4 * i] & headings[4 * i + 1] & headings[4 * i + 2] & headings[4 * i + 3];
      headings.resize(count);
      for (std::size_t i = 0; i < count; ++i) {
        wanted_[tree.starts_[level] + i / 4].leave_out(
            i % 4, headings[i] != 0, i + 1 < count && (headings[i] & headings[i + 1]) != 0);
      }
    }
  }

  /// @pre `a` does not come after `b`.
  [[nodiscard]] bool between(int level, std::uint32_t a, std::uint32_t b) const {
    const Wanted& wanted = wanted_[tree_.starts_[level] + a];
    unsigned bits = tree_.node(level, a).meeting(tree_.node(level, b));
    bits &= b == a ? wanted.within : b == a + 1 ? wanted.with_next : ~0U;
    for (; bits != 0; bits &= bits - 1) {
      const unsigned pair = std::countr_zero(bits);
      const std::uint32_t i = 4 * a + pair / 4;
      const std::uint32_t j = 4 * b + pair % 4;
      if (level > 0 ? between(level - 1, i, j) : passes(i, j)) return true;
    }
    return false;
  }

 private:
  /// The pairs of boxes that need a look, within a node and between it and the next. The bits are
  /// those of `FourBoxes::meeting`.
  struct Wanted {
    unsigned within = 0b1000'1100'1110'1111;
    unsigned with_next = ~0U;

    void leave_out(unsigned slot, bool itself, bool next_box) {
      within &= ~((itself ? 1U : 0U) << 5 * slot);
      (slot < 3 ? within : with_next) &= ~((next_box ? 1U : 0U) << (4 * slot + (slot + 1) % 4));
    }
  };

  [[nodiscard]] bool passes(std::uint32_t i, std::uint32_t j) const {
    const Edge& one = tree_.edges_[i];
    const Edge& other = tree_.edges_[j];
    return other.next != i && box_of(one).meets(box_of(other)) && test_(one, other);
  }

  const EdgeTree& tree_;
  const PairTest& test_;
  std::vector<Wanted> wanted_;  ///< For each node.
};

bool EdgeTree::any_close_pair(const PairTest& test) const {
  return PairSearch(*this, test).between(top_, 0, 0);
}

}  // namespace slicegraph
