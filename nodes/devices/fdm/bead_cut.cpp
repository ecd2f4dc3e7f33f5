#include "fdm/bead_cut.hpp"

#include <fmt/core.h>

#include <map>

#include "fdm/path_settings.hpp"
#include "fdm/toolpath_section.hpp"
#include "geometry/polygons.hpp"
#include "support/numbers.hpp"

namespace slicegraph {
namespace {

/// mm: what a close-up shows.
constexpr Vec2 close_up{6, 4};

/// An upright plane along an axis. In its pictures, x runs along the plane and y is the height.
struct Plane {
  bool is_across_x = false;
  double place = 0;

  [[nodiscard]] double off(const Vec2& point) const {
    return (is_across_x ? point.x : point.y) - place;
  }
  [[nodiscard]] double along(const Vec2& point) const { return is_across_x ? point.y : point.x; }
};

struct CutBead {
  Rect rect;
  Toolpath::Role role;
  double interest = 0;  ///< How much it shows of a core, of following, or of a gap.
};

/// Where the plane passes through the line between two points of a path.
std::optional<Rect> cut_line(const Toolpath::Point& from, const Toolpath::Point& to,
                             const Plane& plane) {
  const Vec2 way = to.at - from.at;
  if (to.width == 0 || way == Vec2{}) return std::nullopt;
  const Vec2 side = to.width / 2 / length(way) * left_of(way);
  Rect rect;
  for_each_edge(Ring{from.at + side, from.at - side, to.at - side, to.at + side},
                [&](const Vec2& a, const Vec2& b) {
                  if ((plane.off(a) > 0) == (plane.off(b) > 0)) return;
                  const Vec2 point = a + plane.off(a) / (plane.off(a) - plane.off(b)) * (b - a);
                  const double share = dot(point - from.at, way) / dot(way, way);
                  rect.include(Vec2{plane.along(point), std::lerp(from.rise, to.rise, share)});
                });
  return rect.size().x > 0 ? std::optional(rect) : std::nullopt;
}

std::vector<CutBead> beads_in(const Toolpaths& toolpaths, const Plane& plane) {
  std::vector<CutBead> beads;
  const Plan& plan = toolpaths.plan;
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    for (const Toolpath& path : toolpaths.layers[layer]) {
      const double reach = std::ranges::max(path.points, {}, &Toolpath::Point::width).width;
      const bool is_wall = path.role == Toolpath::Role::outer_perimeter;
      for (std::size_t i = 1; i < path.points.size(); ++i) {
        const auto [near, far] =
            std::minmax({plane.off(path.points[i - 1].at), plane.off(path.points[i].at)});
        if (near > reach || far < -reach) continue;
        const std::optional<Rect> cut = cut_line(path.points[i - 1], path.points[i], plane);
        if (!cut) continue;
        const double rise = midpoint(cut->min, cut->max).y;
        const double top = plan.z(layer + 1);
        beads.push_back({{{cut->min.x, top - path.thickness}, {cut->max.x, top + rise}},
                         path.role,
                         rise != 0 || path.role == Role::support_interface ? 1
                         : is_wall ? 0.2 * path.points[i].width
                                   : 0});
      }
    }
  }
  return beads;
}

std::vector<std::pair<Vec2, Vec2>> outline_in(const Mesh& mesh, const Motion& onto_bed,
                                              const Plane& plane) {
  std::vector<std::pair<Vec2, Vec2>> lines;
  for (std::size_t triangle = 0; triangle < mesh.triangles().size(); ++triangle) {
    const auto corners = mesh.corners(triangle);
    std::array<Vec2, 2> ends;
    std::size_t count = 0;
    for (std::size_t i = 0; i < 3; ++i) {
      const Vec3& p = corners[i];
      const Vec3& q = corners[(i + 1) % 3];
      const Vec2 a = onto_bed({p.x, p.y});
      const Vec2 b = onto_bed({q.x, q.y});
      if ((plane.off(a) > 0) == (plane.off(b) > 0)) continue;
      const double share = plane.off(a) / (plane.off(a) - plane.off(b));
      ends.at(count++) = {plane.along(a + share * (b - a)), std::lerp(p.z, q.z, share)};
    }
    if (count == 2) lines.emplace_back(ends[0], ends[1]);
  }
  return lines;
}

/// The windows that show most, spread over the height.
std::vector<Rect> close_ups_of(const std::vector<CutBead>& beads, const Rect& page) {
  constexpr int count = 3;
  struct Tile {
    double interest = 0;
    Vec2 moment;
  };
  std::vector<std::map<std::pair<int, int>, Tile>> bands(count);
  for (const CutBead& bead : beads) {
    const Vec2 at = midpoint(bead.rect.min, bead.rect.max);
    const Vec2 within = at - page.min;
    Tile& tile = bands[std::min(count - 1, static_cast<int>(count * within.y / page.size().y))][{
        static_cast<int>(within.x / close_up.x), static_cast<int>(within.y / close_up.y)}];
    tile = {tile.interest + bead.interest, tile.moment + bead.interest * at};
  }
  std::vector<Rect> windows;
  for (const auto& tiles : bands) {
    Tile best;
    for (const auto& [place, tile] : tiles) best = tile.interest > best.interest ? tile : best;
    if (best.interest == 0) continue;
    const Vec2 centre = 1 / best.interest * best.moment;
    windows.push_back({centre - 0.5 * close_up, centre + 0.5 * close_up});
  }
  return windows;
}

std::string figure(const std::vector<CutBead>& beads,
                   const std::vector<std::pair<Vec2, Vec2>>& outline, const Rect& window,
                   const std::string& caption) {
  const auto number = [](double value) { return decimals(value, 3); };
  std::array<std::string, role_colours.size()> shapes;
  for (const CutBead& bead : beads) {
    if (!window.meets(bead.rect)) continue;
    shapes.at(static_cast<std::size_t>(bead.role)) +=
        fmt::format("M{} {}H{}V{}H{}z", number(bead.rect.min.x), number(-bead.rect.min.y),
                    number(bead.rect.max.x), number(-bead.rect.max.y), number(bead.rect.min.x));
  }
  std::string html = fmt::format(
      R"(<figure><svg role="img" aria-label="{}" viewBox="{} {} {} {}" style="overflow: hidden">)",
      caption, number(window.min.x), number(-window.max.y), number(window.size().x),
      number(window.size().y));
  for (std::size_t role = 0; role < shapes.size(); ++role) {
    if (shapes[role].empty()) continue;
    html += fmt::format(R"(<path fill="{}" stroke="#fff" stroke-width="0.012" d="{}"/>)",
                        role_colours[role], shapes[role]);
  }
  html += R"(<path stroke="#c00" vector-effect="non-scaling-stroke" d=")";
  for (const auto& [a, b] : outline) {
    Rect box{a, a};
    box.include(b);
    if (window.meets(box))
      html += fmt::format("M{} {}L{} {}", number(a.x), number(-a.y), number(b.x), number(-b.y));
  }
  return html + fmt::format("\"/></svg><figcaption>{}</figcaption></figure>\n", caption);
}

std::string pictures(const Toolpaths& toolpaths, const Mesh& mesh, bool is_across_x, double share) {
  const Motion onto_bed{toolpaths.is_turned ? Vec2{0, 1} : Vec2{1, 0}, toolpaths.shift};
  Rect part;
  for (const Vec3& corner : {mesh.bounds().min, mesh.bounds().max})
    part.include(onto_bed({corner.x, corner.y}));
  const Vec2 place = part.min + share * part.size();
  const Plane plane{is_across_x, is_across_x ? place.x : place.y};
  const std::vector<CutBead> beads = beads_in(toolpaths, plane);
  const std::string name = fmt::format("{} = {} mm", is_across_x ? 'X' : 'Y', show(plane.place, 5));
  if (beads.empty()) return fmt::format("<p>No bead crosses {}.</p>\n", name);

  Rect page;
  for (const CutBead& bead : beads) page.include(bead.rect);
  page = {page.min - Vec2{1, 1}, page.max + Vec2{1, 1}};
  const auto outline = outline_in(mesh, onto_bed, plane);
  std::string html =
      "<div class=\"layers\">\n" + figure(beads, outline, page, "The cut at " + name);
  for (const Rect& window : close_ups_of(beads, page)) {
    html += figure(beads, outline, window,
                   fmt::format("{} mm of it, around a height of {} mm", show(close_up.x),
                               show(midpoint(window.min, window.max).y, 3)));
  }
  return html + "</div>\n";
}

}  // namespace

std::string bead_cuts(const Toolpaths& toolpaths, const Mesh& mesh, CutPlaces places) {
  if (!places.x && !places.y) {
    if (toolpaths.slabs.empty() && std::ranges::none_of(toolpaths.layers, follows_surface) &&
        std::ranges::none_of(toolpaths.layers, has_supports))
      return "";
    places = {0.5, 0.5};
  }
  std::string html =
      "<h3>Cuts through the beads</h3>\n<p>The red line is the part's surface.</p>\n";
  if (places.y) html += pictures(toolpaths, mesh, false, *places.y);
  if (places.x) html += pictures(toolpaths, mesh, true, *places.x);
  return html;
}

}  // namespace slicegraph
