#include "fdm/route.hpp"

#include <map>
#include <optional>

#include "fdm/overhangs.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

/// Seams gather on this side of the part. It is off the axes, so that a box has one such corner.
constexpr Vec2 rear{0.28, 0.96};

bool is_loop(const Toolpath& path) { return path.points.front().at == path.points.back().at; }

/// Starts a loop in a corner, where a seam hides, or else at the rear, where seams line up.
void start_at_seam(Toolpath& loop) {
  constexpr double inner_corner = 8;  // Worth so many mm towards the rear.
  constexpr double outer_corner = 4;
  auto& points = loop.points;
  const std::size_t count = points.size() - 1;
  std::size_t seam = 0;
  double best = -Rect::far;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec2 before = points[i].at - points[(i + count - 1) % count].at;
    const Vec2 after = points[i + 1].at - points[i].at;
    const bool is_corner = dot(before, after) < 0.7 * length(before) * length(after);
    const double bonus = cross(before, after) < 0 ? inner_corner : outer_corner;
    const double score = dot(points[i].at, rear) + (is_corner ? bonus : 0);
    if (score > best) std::tie(best, seam) = std::pair(score, i);
  }
  std::rotate(&points[1], &points[1] + seam, &points[1] + count);
  points[0].at = points.back().at;
}

void reverse(Toolpath& path) {
  std::ranges::reverse(path.points);
  for (std::size_t i = path.points.size() - 1; i > 0; --i)
    path.points[i].width = path.points[i - 1].width;
  path.points[0].width = 0;
}

class Router {
 public:
  Router(const Region& outline, const Region* below) : outline_(outline) {
    if (below != nullptr) below_.emplace(*below);
    const Rect box = bounds(outline);
    if (!outline.empty()) at_ = {midpoint(box.min, box.max).x, box.max.y};
  }

  [[nodiscard]] const EdgeTree& outline() const { return outline_; }
  [[nodiscard]] Vec2 at() const { return at_; }
  std::vector<Toolpath> finish() { return std::move(paths_); }

  void lay(Toolpath path) {
    path.is_reached_over_air = paths_.empty() || path.role == Role::skirt || is_support(path) ||
                               crosses_outline(outline_, at_, path.points.front().at);
    at_ = path.points.back().at;
    if (below_ && (path.role == Role::outer_perimeter || path.role == Role::perimeter)) {
      add_by_overhang(path, *below_, paths_);
    } else {
      paths_.push_back(std::move(path));
    }
  }

  /// A nearest-neighbour tour, which enters each path at its nearer end.
  void lay_all(std::vector<Toolpath> paths) {
    const auto way_to = [&](const Toolpath::Point& point) {
      return dot(point.at - at_, point.at - at_);
    };
    while (!paths.empty()) {
      Toolpath& next = *std::ranges::min_element(paths, {}, [&](const Toolpath& path) {
        return std::min(way_to(path.points.front()), way_to(path.points.back()));
      });
      if (way_to(next.points.back()) < way_to(next.points.front())) reverse(next);
      std::swap(next, paths.back());
      lay(std::move(paths.back()));
      paths.pop_back();
    }
  }

 private:
  EdgeTree outline_;
  std::optional<EdgeTree> below_;
  Vec2 at_;
  std::vector<Toolpath> paths_;
};

/// An island's paths, by the stage in which they are laid.
using Stages = std::map<int, std::vector<Toolpath>>;

}  // namespace

bool crosses_outline(const EdgeTree& outline, const Vec2& from, const Vec2& to) {
  Rect way{from, from};
  way.include(to);
  bool crosses = false;
  outline.for_each_near(way, [&](std::uint32_t index) {
    const auto& [a, b, ring, next] = outline.edges()[index];
    crosses = crosses || ((cross(to - from, a - from) > 0) != (cross(to - from, b - from) > 0) &&
                          (cross(b - a, from - a) > 0) != (cross(b - a, to - a) > 0));
  });
  return crosses;
}

std::vector<Toolpath> route(const std::vector<Region>& islands, std::vector<Toolpath> helpers,
                            Walls walls, std::vector<Toolpath> infill, double thickness,
                            const Region* below) {
  constexpr double smallest_island = 0.01;  // mm²
  Region outline;
  std::vector<std::size_t> island_of_ring;
  for (std::size_t i = 0; i < islands.size(); ++i) {
    append(outline, islands[i]);
    island_of_ring.resize(outline.size(), i);
  }
  Router router(outline, below);
  std::vector<Stages> work(islands.size());
  const auto assign = [&](Toolpath& path, int stage) {
    if (is_loop(path)) start_at_seam(path);
    const EdgeTree& tree = router.outline();
    const std::uint32_t ring = tree.edges()[tree.nearest(path.points[0].at).edge].ring;
    work[island_of_ring[ring]][stage].push_back(std::move(path));
  };
  for (std::size_t depth = 0; depth < walls.perimeters.size(); ++depth) {
    for (Toolpath& loop : walls.perimeters[depth]) assign(loop, -static_cast<int>(depth));
  }
  for (Toolpath& line : walls.thin) assign(line, 1);
  // Bridges come before what leans on them, and the top last, so that no travel scars it.
  for (Toolpath& path : infill)
    assign(path, path.role == Role::bridge ? 2 : path.role == Role::top_infill ? 4 : 3);
  for (std::size_t i = 0; i < islands.size(); ++i) {
    if (work[i].empty() && area(islands[i]) >= smallest_island)
      work[i][0].push_back(dab_on(islands[i], thickness));
  }
  std::erase_if(work, [](const Stages& stages) { return stages.empty(); });

  std::vector<Toolpath> supports;
  for (Toolpath& path : helpers) {
    if (is_loop(path)) start_at_seam(path);
    if (is_support(path)) {
      supports.push_back(std::move(path));
    } else {
      router.lay(std::move(path));
    }
  }
  router.lay_all(std::move(supports));
  while (!work.empty()) {
    const auto next = std::ranges::min_element(work, {}, [&](const Stages& stages) {
      return length(stages.begin()->second.front().points[0].at - router.at());
    });
    for (auto& [stage, paths] : *next) router.lay_all(std::move(paths));
    work.erase(next);
  }
  return router.finish();
}

}  // namespace slicegraph
