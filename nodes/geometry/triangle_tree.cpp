// A bounding volume hierarchy of our own, since with CGAL's AABB tree `orient` and `simulate` take
// 1.4 times as long, and `simulate` twice the memory.
#include "geometry/triangle_tree.hpp"

#include <algorithm>
#include <bit>
#include <span>

#include "geometry/floats.hpp"

namespace slicegraph {
namespace {

constexpr float no_bound = std::numeric_limits<float>::infinity();

struct CentredTriangle {
  std::array<float, 3> centre;
  std::uint32_t index = 0;
};

/// Halves the triangles across their longest extent, again and again, at powers of two.
void sort_by_place(std::span<CentredTriangle> triangles) {
  if (triangles.size() <= 4) return;
  // The triangles' own box would not do: a long one keeps it long however often it is halved.
  Box centres;
  for (std::size_t i = 0; i < triangles.size(); i += 1 + triangles.size() / 32)
    centres.include({triangles[i].centre[0], triangles[i].centre[1], triangles[i].centre[2]});
  const Vec3 size = centres.size();
  const std::size_t longest = size.x >= std::max(size.y, size.z) ? 0 : size.y >= size.z ? 1 : 2;
  const std::size_t half = std::bit_ceil(triangles.size()) / 2;
  std::nth_element(triangles.data(), triangles.data() + half, triangles.data() + triangles.size(),
                   [longest](const CentredTriangle& a, const CentredTriangle& b) {
                     return a.centre[longest] < b.centre[longest];
                   });
  sort_by_place(triangles.first(half));
  sort_by_place(triangles.subspan(half));
}

/// The way along a ray to a triangle, after Möller and Trumbore; infinite if it misses.
double way_to(const std::array<Vec3, 3>& triangle, const Vec3& start, const Vec3& direction) {
  const Vec3 one = triangle[1] - triangle[0];
  const Vec3 other = triangle[2] - triangle[0];
  const Vec3 across = cross(direction, other);
  const double whole = dot(one, across);
  if (whole == 0) return Box::far;
  const Vec3 offset = start - triangle[0];
  const Vec3 lever = cross(offset, one);
  const double u = dot(offset, across) / whole;
  const double v = dot(direction, lever) / whole;
  const double way = dot(other, lever) / whole;
  return u >= 0 && v >= 0 && u + v <= 1 && way > 0 ? way : Box::far;
}

}  // namespace

Vec3 gap_from(const std::array<Vec3, 3>& triangle, const Vec3& point) {
  const Vec3 normal = cross(triangle[1] - triangle[0], triangle[2] - triangle[0]);
  bool is_over_face = dot(normal, normal) > 0;
  Vec3 from_edges = point - triangle[0];
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 edge = triangle[(i + 1) % 3] - triangle[i];
    const Vec3 offset = point - triangle[i];
    is_over_face = is_over_face && dot(cross(edge, offset), normal) >= 0;
    const double size = dot(edge, edge);
    const Vec3 gap =
        offset - (size > 0 ? std::clamp(dot(offset, edge) / size, 0.0, 1.0) : 0) * edge;
    if (dot(gap, gap) < dot(from_edges, from_edges)) from_edges = gap;
  }
  return is_over_face ? dot(point - triangle[0], normal) / dot(normal, normal) * normal
                      : from_edges;
}

double squared_distance(const Vec3& point, const std::array<Vec3, 3>& triangle) {
  const Vec3 gap = gap_from(triangle, point);
  return dot(gap, gap);
}

TriangleTree::TriangleTree(const Mesh& mesh) : mesh_(mesh), order_(mesh.triangles().size()) {
  {
    std::vector<CentredTriangle> centred(order_.size());
    for (std::uint32_t i = 0; i < centred.size(); ++i) {
      const auto [a, b, c] = mesh.corners(i);
      centred[i] = {floats(1.0 / 3 * (a + b + c) - mesh.bounds().min), i};
    }
    sort_by_place(centred);
    std::ranges::transform(centred, order_.begin(), &CentredTriangle::index);
  }
  fill_boxes();
}

void TriangleTree::fill_boxes() {
  auto count = static_cast<std::uint32_t>((order_.size() + 3) / 4);
  for (; count > 1; count = (count + 3) / 4) starts_.push_back(starts_.back() + count);
  const FourFloats far = FourFloats{} + no_bound;
  nodes_.assign(starts_.back() + 1, {{{{far, far, far}, {-far, -far, -far}}}});
  const auto set = [&](std::size_t start, std::size_t box, std::size_t axis, float low,
                       float high) {
    auto& [lows, highs] = nodes_[start + box / 4].sides;
    lows[axis][box % 4] = low;
    highs[axis][box % 4] = high;
  };
  for (std::size_t i = 0; i < order_.size(); ++i) {
    const auto corner = [&, all = mesh_.corners(order_[i])](std::size_t k) {
      return floats(all[k] - mesh_.bounds().min);
    };
    const std::array p{corner(0), corner(1), corner(2)};
    for (std::size_t axis = 0; axis < 3; ++axis)
      set(0, i, axis, std::min(std::min(p[0][axis], p[1][axis]), p[2][axis]),
          std::max(std::max(p[0][axis], p[1][axis]), p[2][axis]));
  }
  for (std::size_t level = 1; level < starts_.size(); ++level) {
    for (std::uint32_t i = 0; i < starts_[level] - starts_[level - 1]; ++i) {
      const auto& [lows, highs] = nodes_[starts_[level - 1] + i].sides;
      for (std::size_t axis = 0; axis < 3; ++axis)
        set(starts_[level], i, axis, least_of(lows[axis]), largest_of(highs[axis]));
    }
  }
}

TriangleTree::Cube TriangleTree::cube_around(const Vec3& point) const {
  const Vec3 own = point - mesh_.bounds().min;
  const double slack = 0x1p-20 * (length(own) + length(mesh_.bounds().size()));
  return {floats(own - Vec3{slack, slack, slack}), floats(own + Vec3{slack, slack, slack})};
}

double TriangleTree::free_way(const Vec3& start, const Vec3& direction, double most) const {
  const Cube cube = cube_around(start);
  std::array<float, 3> inverse = floats(direction);
  std::array<std::size_t, 3> entered{};  // The side of a box that the ray comes to first.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    inverse[axis] = std::abs(inverse[axis]) < 1e-30F ? 1e30F : 1 / inverse[axis];
    entered[axis] = inverse[axis] < 0 ? 1 : 0;
  }
  const auto meets = [&](const Node& boxes) {
    FourFloats enters{};
    FourFloats leaves = FourFloats{} + static_cast<float>(std::min(most, 1e38));
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const auto way = [&](std::size_t side) {
        return (boxes.sides[side][axis] - cube[1 - side][axis]) * inverse[axis];
      };
      enters = larger_lanes(enters, way(entered[axis]));
      leaves = -larger_lanes(-leaves, -way(1 - entered[axis]));
    }
    return enters <= leaves;
  };
  // Level by level, the loads do not wait for each other, and no branch has to be guessed. That
  // gains more than stopping at the first hit would.
  thread_local std::array<std::vector<std::uint32_t>, 2> lists;
  auto& [met, below] = lists;
  met = {0};
  for (auto level = static_cast<int>(starts_.size()) - 1; level >= 0; --level) {
    below.resize(4 * met.size());
    std::uint32_t* end = below.data();
    for (const std::uint32_t index : met) {
      const auto is_met = meets(node(level, index));
      for (std::uint32_t slot = 0; slot < 4; ++slot) {
        *end = 4 * index + slot;
        end += is_met[slot] & 1;
      }
    }
    below.resize(end - below.data());
    std::swap(met, below);
  }
  for (std::uint32_t& index : met) {
    index = order_[index];
    __builtin_prefetch(&mesh_.triangles()[index]);
  }
  for (const std::uint32_t index : met) {
    for (const std::uint32_t corner : mesh_.triangles()[index])
      __builtin_prefetch(&mesh_.as_read().vertices[corner]);
  }
  for (const std::uint32_t index : met)
    most = std::min(most, way_to(mesh_.corners(index), start, direction));
  return most;
}

void TriangleTree::search(int level, std::uint32_t index, const Vec3& point, const Cube& cube,
                          std::pair<double, std::uint32_t>& best) const {
  const auto& [lows, highs] = node(level, index).sides;
  FourFloats gaps{};  // Squared.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const FourFloats gap = larger_lanes(
        larger_lanes(lows[axis] - cube[1][axis], cube[0][axis] - highs[axis]), FourFloats{});
    gaps += gap * gap;
  }
  while (true) {
    const unsigned slot = slot_of_least(gaps);
    if (!(gaps[slot] < no_bound && gaps[slot] <= best.first)) return;
    gaps[slot] = no_bound;
    const std::uint32_t child = 4 * index + slot;
    if (level > 0) {
      search(level - 1, child, point, cube, best);
    } else {
      best = std::min(best, {squared_distance(point, mesh_.corners(order_[child])), order_[child]});
    }
  }
}

std::optional<std::uint32_t> TriangleTree::nearest_within(const Vec3& point,
                                                          double distance) const {
  constexpr std::uint32_t none = ~0U;
  std::pair best(distance * distance, none);
  search(static_cast<int>(starts_.size()) - 1, 0, point, cube_around(point), best);
  return best.second == none ? std::nullopt : std::optional(best.second);
}

std::uint32_t TriangleTree::nearest(const Vec3& point) const {
  return nearest_within(point, Box::far).value_or(0);
}

}  // namespace slicegraph
