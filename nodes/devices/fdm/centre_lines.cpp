#include "fdm/centre_lines.hpp"

#include "cgal/triangulate.hpp"
#include "geometry/polygons.hpp"

namespace slicegraph {
namespace {

constexpr std::uint32_t none = Triangulation::none;

/// The chordal axis of a strip. A rung is a Delaunay edge that runs straight across it. The middles
/// of rungs lie on the axis, and are neighbours there if the rungs share a face.
class Rungs {
 public:
  Rungs(const Region& strips, double narrowest, double widest)
      : narrowest_(narrowest), widest_(widest) {
    const double spacing = widest / 3;
    for_each_edge(strips, [&](const Vec2& from, const Vec2& to) {
      const double span = length(to - from);
      const int count = 1 + static_cast<int>(span / spacing);
      for (int i = 0; i < count; ++i) {
        points_.push_back(from + (i + 0.5) / count * (to - from));
        inwards_.push_back(1 / span * left_of(to - from));
      }
    });
    faces_ = delaunay(points_).faces;
    open_.resize(faces_.size());
    for (std::uint32_t face = 0; face < faces_.size(); ++face) {
      for (std::size_t side = 0; side < 3; ++side) open_[face][side] = rung(face, side).width > 0;
    }
  }

  /// Lines start where rungs end or branch, and what is then left runs in circles.
  std::vector<std::vector<Toolpath::Point>> lines() {
    std::vector<std::vector<Toolpath::Point>> found;
    for (const bool only_at_ends : {true, false}) {
      for (std::uint32_t face = 0; face < faces_.size(); ++face) {
        if (only_at_ends && std::ranges::count(open_[face], true) == 2) continue;
        for (std::size_t side = 0; side < 3; ++side) {
          if (open_[face][side]) found.push_back(follow(face, side));
        }
      }
    }
    return found;
  }

 private:
  /// The middle of a face's side and the strip's width there, which is 0 if the side is no rung.
  [[nodiscard]] Toolpath::Point rung(std::uint32_t face, std::size_t side) const {
    constexpr double facing = -0.6;  // The cosine between the two boundaries' normals.
    constexpr double longest = 1.2;  // In multiples of the widest strip.
    const std::uint32_t a = faces_[face].corners[(side + 1) % 3];
    const std::uint32_t b = faces_[face].corners[(side + 2) % 3];
    const Vec2 across = points_[b] - points_[a];
    const double from_a = dot(across, inwards_[a]);
    const double from_b = -dot(across, inwards_[b]);
    const double width = (from_a + from_b) / 2;
    // It is a rung if all of these are positive. Testing only the least avoids mispredicted
    // branches.
    const double least =
        std::min({facing - dot(inwards_[a], inwards_[b]), from_a, from_b, width - narrowest_,
                  longest * longest * widest_ * widest_ - dot(across, across)});
    return {midpoint(points_[a], points_[b]), least > 0 ? std::min(width, widest_) : 0};
  }

  std::vector<Toolpath::Point> follow(std::uint32_t face, std::size_t side) {
    std::vector<Toolpath::Point> line;
    const std::uint32_t first_face = face;
    while (side < 3) {
      line.push_back(rung(face, side));
      open_[face][side] = false;
      const std::uint32_t next = faces_[face].neighbours[side];
      if (next == none) break;
      const auto& back = faces_[next].neighbours;
      open_[next][std::ranges::find(back, face) - back.begin()] = false;
      face = next;
      side = std::ranges::find(open_[face], true) - open_[face].begin();
    }
    if (face == first_face && line.size() > 2) line.push_back(line.front());
    return line;
  }

  double narrowest_;
  double widest_;
  Path points_;
  Path inwards_;
  std::vector<Triangulation::Face> faces_;
  std::vector<std::array<bool, 3>> open_;  ///< The rungs that no line has taken yet.
};

/// Joins steps that run straight on at about one width, keeping their volume.
Toolpath smoothed(const std::vector<Toolpath::Point>& line) {
  constexpr double tolerance = 0.02;
  constexpr double width_tolerance = 0.04;
  Toolpath path{Role::gap_fill, 0, {{line.front().at}}};
  for (std::size_t first = 0, last = 1; last < line.size(); first = last++) {
    const auto may_reach = [&](std::size_t end) {
      if (std::abs(line[end].width - line[first].width) > width_tolerance) return false;
      return std::all_of(&line[first + 1], &line[end], [&](const Toolpath::Point& p) {
        return length(p.at - nearest_on(line[first].at, line[end].at, p.at)) <= tolerance;
      });
    };
    while (last + 1 < line.size() && last - first < 64 && may_reach(last + 1)) ++last;
    double widths = 0;
    for (std::size_t i = first; i <= last; ++i) widths += line[i].width;
    path.points.push_back({line[last].at, widths / static_cast<double>(last - first + 1)});
  }
  return path;
}

}  // namespace

std::vector<Toolpath> centre_lines(const Region& strips, double narrowest, double widest) {
  std::vector<Toolpath> paths;
  for (const auto& line : Rungs(strips, narrowest, widest).lines()) {
    double span = 0;
    for (std::size_t i = 1; i < line.size(); ++i) span += length(line[i].at - line[i - 1].at);
    // Shorter ones are the corners of strips, and would cost a travel for next to nothing.
    if (span >= widest * 0.6) paths.push_back(smoothed(line));
  }
  return paths;
}

}  // namespace slicegraph
