#include "fdm/overhangs.hpp"

#include <fmt/core.h>

#include <numbers>
#include <utility>

#include "fdm/nozzle.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "support/numbers.hpp"
#include "support/text.hpp"

namespace slicegraph {
namespace {

/// mm: the length of line that one point stands for.
constexpr double sample_spacing = 1;

/// "3 to 4.2 mm and 9 to 9.2 mm".
std::string spans_of(const std::vector<Footing>& footings, bool Footing::*flag, const Plan& plan) {
  constexpr double near = 1;  // mm: closer spans are told as one.
  std::vector<std::pair<double, double>> spans;
  for (int layer = 0; layer < plan.layer_count(); ++layer) {
    if (!(footings[layer].*flag)) continue;
    if (spans.empty() || plan.z(layer) > spans.back().second + near)
      spans.emplace_back(plan.z(layer), 0);
    spans.back().second = plan.z(layer + 1);
  }
  std::vector<std::string> items;
  items.reserve(spans.size());
  for (const auto& [from, to] : spans)
    items.push_back(fmt::format("{} to {} mm", show(from), show(to)));
  return list_some(items);
}

}  // namespace

Footing footing_of(const std::vector<Region>& islands, const Region& below, double rise,
                   const PathSettings& settings) {
  constexpr double shortest_overhang = 3;  // mm of outline.
  const double reach = rise * std::tan(settings.max_overhang * std::numbers::pi / 180) + 0.02;
  const EdgeTree tree(below);
  Footing footing;
  for (const Region& island : islands) {
    if (!tree.contains(point_inside(island)) && intersect(offset(island, reach), below).empty()) {
      footing.has_loose_island = true;
      continue;
    }
    if (footing.has_steep_overhang) continue;
    double overhanging = 0;
    EdgeTree::Nearest nearest;
    for_each_edge(island, [&](const Vec2& from, const Vec2& to) {
      const int count = 1 + static_cast<int>(length(to - from) / sample_spacing);
      for (int i = 0; i < count; ++i) {
        const Vec2 point = from + (i + 0.5) / count * (to - from);
        nearest = tree.nearest_along(point, nearest.edge);
        if (nearest.distance > reach) nearest = tree.nearest(point, nearest.edge);
        if (nearest.distance > reach && !tree.contains(point))
          overhanging += length(to - from) / count;
      }
    });
    footing.has_steep_overhang = overhanging > shortest_overhang;
  }
  return footing;
}

std::vector<std::string> describe_footings(const std::vector<Footing>& footings, const Plan& plan,
                                           const PathSettings& settings) {
  const char* advice = settings.supports.are_on() ? "There is no room for supports under them"
                                                  : "supports=auto holds up what would fail";
  std::vector<std::string> warnings;
  if (const std::string spans = spans_of(footings, &Footing::has_loose_island, plan);
      !spans.empty())
    warnings.push_back(fmt::format("islands start in mid-air at {}. {}", spans, advice));
  if (const std::string spans = spans_of(footings, &Footing::has_steep_overhang, plan);
      !spans.empty()) {
    warnings.push_back(fmt::format("overhangs or bridges lean out by more than {}° at {}. {}",
                                   show(settings.max_overhang), spans, advice));
  }
  return warnings;
}

void add_by_overhang(const Toolpath& perimeter, const EdgeTree& below,
                     std::vector<Toolpath>& paths) {
  const std::size_t first = paths.size();
  Vec2 at = perimeter.points.front().at;
  const auto go = [&](const Toolpath::Point& to, Role role) {
    if (paths.size() == first || paths.back().role != role)
      paths.push_back({role,
                       perimeter.thickness,
                       {{at}},
                       paths.size() == first && perimeter.is_reached_over_air});
    paths.back().points.push_back(to);
    at = to.at;
  };
  std::optional<Role> known;  // The role at `at`, until the outline below comes near.
  for (std::size_t i = 1; i < perimeter.points.size(); ++i) {
    const Vec2 from = at;
    const Vec2 to = perimeter.points[i].at;
    const double width = perimeter.points[i].width;
    const int count = 1 + static_cast<int>(length(to - from) / sample_spacing);
    const auto point_at = [&](double steps) { return from + steps / count * (to - from); };
    const auto role_of = [&](int step) {
      return below.contains(point_at(step + 0.5)) ? perimeter.role : Role::overhang;
    };
    Rect way{from, from};
    way.include(to);
    bool is_clear = true;
    below.for_each_near(way, [&](std::uint32_t) { is_clear = false; });
    if (is_clear) {
      if (!known) known = role_of(0);
      go({to, width}, *known);
      continue;
    }
    known.reset();
    Role role = role_of(0);
    for (int step = 1; step < count; ++step) {
      if (const Role next = role_of(step); next != role)
        go({point_at(step), width}, std::exchange(role, next));
    }
    go({to, width}, role);
  }
}

void strengthen_spans(std::vector<Toolpath>& paths, const Region& below,
                      const PathSettings& settings) {
  std::optional<EdgeTree> tree;
  for (Toolpath& path : paths) {
    if (path.role != Role::overhang || below.empty()) continue;
    if (!tree) tree.emplace(below);
    const std::size_t half = path.points.size() / 2;
    const Vec2 middle = midpoint(path.points[half - 1].at, path.points[half].at);
    if (tree->nearest(middle).distance > settings.line_width)
      path = as_full_strand(std::move(path), settings.nozzle);
  }
}

}  // namespace slicegraph
