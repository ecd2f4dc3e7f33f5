// Quickhull (Barber et al., 1996) in plain arrays, with CGAL's exact test for the side of a plane.
// CGAL's own hull keeps points in linked lists and compares distances exactly. With it, `orient` on
// a fine round part takes over twice the time and memory.
#include "cgal/convex_hull.hpp"

#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>

#include <deque>

namespace slicegraph {
namespace {

using ExactPoint = CGAL::Exact_predicates_inexact_constructions_kernel::Point_3;

ExactPoint exact_point(const Vec3& p) { return {p.x, p.y, p.z}; }

double largest_part(const Vec3& v) {
  return std::max(std::max(std::abs(v.x), std::abs(v.y)), std::abs(v.z));
}

class Quickhull {
 public:
  explicit Quickhull(const std::vector<Vec3>& points) : points_(points), links_(points.size()) {
    Box box;
    for (const Vec3& point : points) box.include(point);
    size_ = largest_part(box.size());
  }

  MeshData run() {
    if (!start()) return {};
    // Breadth first, the hull stays round and each point is listed anew only a few times. Once it
    // has outgrown the processor's cache, depth first keeps to one neighbourhood at a time.
    constexpr std::size_t cached_faces = 1 << 13;
    while (!waiting_.empty()) {
      const bool goes_deep = faces_.size() > cached_faces;
      const std::uint32_t face = goes_deep ? waiting_.back() : waiting_.front();
      if (goes_deep) {
        waiting_.pop_back();
      } else {
        waiting_.pop_front();
      }
      if (faces_[face].farthest != nothing) add_farthest_of(face);
    }
    MeshData hull;
    std::ranges::fill(links_, nothing);
    for (const Face& face : faces_) {
      if (face.is_gone) continue;
      Triangle& triangle = hull.triangles.emplace_back(face.corners);
      for (std::uint32_t& corner : triangle) {
        if (links_[corner] == nothing) {
          links_[corner] = static_cast<std::uint32_t>(hull.vertices.size());
          hull.vertices.push_back(points_[corner]);
        }
        corner = links_[corner];
      }
    }
    return hull;
  }

 private:
  static constexpr std::uint32_t nothing = ~std::uint32_t{0};

  struct Face {
    Vec3 outwards;  ///< As long as twice the area.
    Triangle corners;
    /// Neighbour i shares the edge from corner i to the next.
    std::array<std::uint32_t, 3> neighbours;
    /// It heads the list of the points that lie beyond this face, and are in no other's list.
    std::uint32_t farthest = nothing;
    float doubt = 0;  ///< More than rounding can add to a point's rise.
    bool is_gone = false;
  };

  /// An edge between a face that goes and one that stays, as the first runs along it.
  struct HorizonEdge {
    std::uint32_t from;
    std::uint32_t to;
    std::uint32_t beyond;
  };

  [[nodiscard]] double rise_of(std::uint32_t point, const Face& face) const {
    return dot(face.outwards, points_[point] - points_[face.corners[0]]);
  }
  [[nodiscard]] CGAL::Orientation exact_side(const Triangle& t, std::uint32_t point) const {
    return CGAL::orientation(exact_point(points_[t[0]]), exact_point(points_[t[1]]),
                             exact_point(points_[t[2]]), exact_point(points_[point]));
  }
  [[nodiscard]] bool is_beyond(std::uint32_t point, const Face& face) const {
    const double rise = rise_of(point, face);
    if (std::abs(rise) > face.doubt) return rise > 0;
    return exact_side(face.corners, point) == CGAL::POSITIVE;
  }

  std::uint32_t add_face(const Triangle& corners, const std::array<std::uint32_t, 3>& neighbours) {
    const Vec3 one = points_[corners[1]] - points_[corners[0]];
    const Vec3 other = points_[corners[2]] - points_[corners[0]];
    // A determinant has six products, and each is rounded fewer than ten times on its way.
    const double doubt = 1e-14 * largest_part(one) * largest_part(other) * size_;
    if (unused_.empty()) {
      unused_.push_back(static_cast<std::uint32_t>(faces_.size()));
      faces_.emplace_back();
    }
    const std::uint32_t index = unused_.back();
    unused_.pop_back();
    faces_[index] = {cross(one, other), corners, neighbours, nothing,
                     static_cast<float>(doubt) + std::numeric_limits<float>::min()};
    return index;
  }

  /// Lists a point with the first of the new faces that it lies beyond. If there is none, it is
  /// within the hull.
  void share_out(std::uint32_t point) {
    for (const std::uint32_t index : new_faces_) {
      Face& face = faces_[index];
      if (!is_beyond(point, face)) continue;
      if (face.farthest == nothing) waiting_.push_back(index);
      const bool leads =
          face.farthest == nothing || rise_of(point, face) > rise_of(face.farthest, face);
      links_[point] = std::exchange(leads ? face.farthest : links_[face.farthest], point);
      return;
    }
  }

  /// The point that passes `counts` and has the largest `measure`, if there is one.
  template <class Measure, class Counts>
  [[nodiscard]] std::uint32_t best_point(Measure measure, Counts counts) const {
    std::uint32_t best = nothing;
    double record = -Box::far;
    for (std::uint32_t i = 0; i < points_.size(); ++i) {
      if (const double own = measure(points_[i]); own > record && counts(i))
        std::tie(best, record) = std::pair(i, own);
    }
    return best;
  }

  /// Makes a large tetrahedron, unless all points lie in one plane.
  bool start() {
    if (points_.empty()) return false;
    const auto any = [](std::uint32_t) { return true; };
    const std::uint32_t a = best_point([](const Vec3& p) { return p.x; }, any);
    const Vec3& origin = points_[a];
    const std::uint32_t b = best_point([&](const Vec3& p) { return length(p - origin); }, any);
    const Vec3 along = points_[b] - origin;
    std::uint32_t c =
        best_point([&](const Vec3& p) { return length(cross(along, p - origin)); },
                   [&](std::uint32_t i) {
                     return !CGAL::collinear(exact_point(origin), exact_point(points_[b]),
                                             exact_point(points_[i]));
                   });
    if (c == nothing) return false;
    const Vec3 across = cross(along, points_[c] - origin);
    std::uint32_t d = best_point([&](const Vec3& p) { return std::abs(dot(across, p - origin)); },
                                 [&](std::uint32_t i) {
                                   return exact_side({a, b, c}, i) != CGAL::COPLANAR;
                                 });
    if (d == nothing) return false;
    if (exact_side({a, b, c}, d) == CGAL::POSITIVE) std::swap(c, d);
    new_faces_ = {add_face({a, b, c}, {1, 2, 3}), add_face({b, a, d}, {0, 3, 2}),
                  add_face({c, b, d}, {0, 1, 3}), add_face({a, c, d}, {0, 2, 1})};
    for (std::uint32_t point = 0; point < points_.size(); ++point) share_out(point);
    return true;
  }

  /// Marks the faces that a point lies beyond as gone, and finds the edges around them.
  void find_horizon(std::uint32_t first, std::uint32_t apex) {
    horizon_.clear();
    seen_ = {first};
    faces_[first].is_gone = true;
    for (std::size_t i = 0; i < seen_.size(); ++i) {
      const Face& face = faces_[seen_[i]];
      for (std::size_t side = 0; side < 3; ++side) {
        Face& neighbour = faces_[face.neighbours[side]];
        if (neighbour.is_gone) continue;
        neighbour.is_gone = is_beyond(apex, neighbour);
        if (neighbour.is_gone) {
          seen_.push_back(face.neighbours[side]);
        } else {
          horizon_.push_back(
              {face.corners[side], face.corners[(side + 1) % 3], face.neighbours[side]});
        }
      }
    }
  }

  /// Replaces the faces that a face's farthest point lies beyond by a cone from their edge.
  void add_farthest_of(std::uint32_t first) {
    const std::uint32_t apex = faces_[first].farthest;
    find_horizon(first, apex);
    new_faces_.clear();
    for (const auto& [from, to, beyond] : horizon_) {
      links_[from] = new_faces_.emplace_back(add_face({from, to, apex}, {beyond}));
      Face& kept = faces_[beyond];
      kept.neighbours[std::ranges::find(kept.corners, to) - kept.corners.begin()] = links_[from];
    }
    for (const std::uint32_t index : new_faces_) {
      const std::uint32_t next = links_[faces_[index].corners[1]];
      faces_[index].neighbours[1] = next;
      faces_[next].neighbours[2] = index;
    }
    for (const std::uint32_t index : seen_) {
      for (std::uint32_t next = std::exchange(faces_[index].farthest, nothing); next != nothing;) {
        const std::uint32_t point = std::exchange(next, links_[next]);
        // Copies of the apex would each cost exact arithmetic.
        if (points_[point] != points_[apex]) share_out(point);
      }
      unused_.push_back(index);
    }
  }

  const std::vector<Vec3>& points_;
  double size_ = 0;
  /// For a point in a face's list, the next there. For a corner, the new face that starts at it.
  std::vector<std::uint32_t> links_;
  std::vector<Face> faces_;
  std::vector<std::uint32_t> unused_;  ///< Places among the faces.
  std::deque<std::uint32_t> waiting_;  ///< The faces that may have points beyond them.
  std::vector<std::uint32_t> seen_;    ///< From the latest apex, to which the next two belong.
  std::vector<HorizonEdge> horizon_;
  std::vector<std::uint32_t> new_faces_;
};

}  // namespace

MeshData convex_hull(const std::vector<Vec3>& points) { return Quickhull(points).run(); }

}  // namespace slicegraph
