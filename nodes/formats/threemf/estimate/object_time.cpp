#include "estimate/object_time.hpp"

#include <numbers>

#include "contour/layered_mesh.hpp"
#include "gcode/move_clock.hpp"
#include "geometry/clipping.hpp"
#include "geometry/polygons.hpp"
#include "project/slicers/print_pace.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

using std::numbers::pi;

// These were fitted to the G-code of real projects, in PrusaSlicer and in a slicer of Orca's line.
constexpr double hop_share =
    0.6;  ///< A travel, over the side of the square that a ring has to itself.
constexpr double corner_share = 0.8;  ///< The speed through a right angle, over the jerk.
constexpr double joined_share =
    0.4;  ///< Of the edge of sparse infill, along which its lines are joined.
constexpr double narrowest_band = 0.1;  ///< mm of shell beside the walls that are worth laying,
constexpr double band_growth = 0.4;     ///< and what the slicer adds to anchor them.
constexpr double loop_run = 5;  ///< mm between the corners of such a band, if it is laid as loops.
// Travels with a retraction: for each ring, for each that bounds solid infill, and for each mm of
// band and of edge.
constexpr double hops_per_ring = 1.3;
constexpr double hops_per_solid_ring = 2;
constexpr double hops_along_band = 0.065;
constexpr double hops_along_edge = 0.012;

/// The slicers take a line for a rectangle with round sides, and lay lines this far apart.
double spacing_of(const Line& line, double thickness) {
  return std::max(line.width / 2, line.width - thickness * (1 - pi / 4));
}

struct Pattern {
  std::string_view name;
  double density;  ///< Over the stated one.
  double run;      ///< Between two turns, in spacings of its lines; 0 if they run straight through.
  double turn;     ///< The speed through such a turn, over that through a right angle.
};
constexpr std::array patterns{
    Pattern{"gyroid", 1, 0.4, 3},        Pattern{"honeycomb", 1.2, 0.8, 1.2},
    Pattern{"3dhoneycomb", 1, 1, 1.2},   Pattern{"crosshatch", 1, 2, 1.5},
    Pattern{"hilbertcurve", 1, 1.2, 1},  Pattern{"adaptivecubic", 0.7, 0, 1},
    Pattern{"supportcubic", 0.45, 0, 1}, Pattern{"lightning", 0.15, 1, 1}};

/// Levels that part the object into runs of similar sections, at most so many.
std::vector<int> runs_of(const ObjectShape& shape, int most) {
  const int longest = std::max(1, 4 * shape.top() / most);
  for (double unlike = 0.05;; unlike *= 1.5) {
    std::vector<int> levels{0};
    for (int step = 1; step < shape.top(); ++step) {
      const auto differs = [&](const std::vector<double>& values) {
        const auto [low, high] = std::minmax(values[step], values[levels.back()]);
        return high - low > unlike * (low + 1);
      };
      if (step - levels.back() > longest || differs(shape.area) || differs(shape.outline))
        levels.push_back(step);
    }
    levels.push_back(shape.top());
    if (std::ssize(levels) <= most + 1) return levels;
  }
}

/// The seconds that a loop takes beyond its length over its speed.
double ramps_of(const Ring& ring, const MoveClock::Pace& pace) {
  MoveClock clock;
  for_each_edge(ring, [&](const Vec2& a, const Vec2& b) {
    clock.add({b.x - a.x, b.y - a.y, 0}, pace);
  });
  double seconds = -perimeter(ring) / pace.speed;
  for (const double each : clock.seconds()) seconds += each;
  return seconds;
}

}  // namespace

LayerLoad hop(double way, const PrintPace& pace) {
  const double cruise = way / pace.travel.speed;
  return {.travel = cruise,
          .rest = run_time(way, pace.travel.speed, pace.travel.acceleration, pace.jerk) - cruise +
                  pace.retraction_time};
}

ObjectTime::ObjectTime(ObjectShape shape, PrintSettings print, bool supports_share_layers,
                       const Limits& limits, int most_sections)
    : shape_(std::move(shape)),
      print_(std::move(print)),
      supports_share_layers_(supports_share_layers),
      z_step_(limits.z_step),
      thickness_range_{limits.height(limits.thinnest()), limits.height(limits.thickest() + 1)},
      usual_(rules_for(*shape_.object).usual.value_or(ordinary_layer)) {
  if (const auto* pattern = std::ranges::find(patterns, print_.pace.pattern, &Pattern::name);
      pattern != patterns.end()) {
    pattern_density_ = pattern->density;
    pattern_run_ = pattern->run;
    pattern_turn_ = pattern->turn;
  }
  const Plan runs{{.z_step = z_step_}, runs_of(shape_, most_sections)};
  const LayeredMesh layered(shape_.mesh, runs, Rect::far);
  sections_.resize(runs.layer_count());
  parallel_for(sections_.size(), [&](std::size_t i) {
    const auto run = static_cast<int>(i);
    const Cut cut = layered.cut(run, 0.5);
    constexpr double resolution = 0.0125;  // mm, to which the slicers thin their paths.
    sections_[i] =
        section_of(unite(thinned(layered.rings(layered.segments(run, cut), cut), resolution)));
  });
  for (int run = 0; run < runs.layer_count(); ++run) section_at_.resize(runs.levels[run + 1], run);
  find_tops_and_bridges();
}

void ObjectTime::find_tops_and_bridges() {
  const auto depth_of = [&](const Shell& shell) {
    return nearest_level(
        std::min(std::max(shell.thickness, shell.layers * usual_), shape_.top() * z_step_),
        z_step_);
  };
  const int top_depth = depth_of(print_.top);
  const int bottom_depth = depth_of(print_.bottom);
  const double gentle = print_.walls * print_.pace.inner.width / usual_;
  std::vector<double> tops(shape_.top());
  std::vector<double> bridges(shape_.top());
  for (int step = 0; step < shape_.top(); ++step) {
    const double inside_share = sections_[section_at_[step]].inside_share;
    if (print_.top.layers > 0)
      tops[step] = inside_share * area_beyond(shape_.roofs, gentle, step, step + 1);
    if (step > 0)
      bridges[step] += inside_share * area_beyond(shape_.floors, gentle, step, step + 1);
    // A top shell starts with a bridge, where it has sparse infill below and not the floor's shell.
    const int below = step - top_depth;
    if (below < 0 || below == step || print_.infill == 1) continue;
    const double sparse = shape_.area[below] -
                          area_beyond(shape_.floors, gentle, below - bottom_depth + 1, below + 1);
    bridges[below + 1] += std::clamp(sparse, 0.0, tops[step]);
  }
  tops_ = RunningSum(tops, 1);
  bridges_ = RunningSum(bridges, 1);
}

ObjectTime::Section ObjectTime::section_of(const Region& region) const {
  const PrintPace& pace = print_.pace;
  const Region rings = without_slivers(region, pace.outer.width / 10);
  const double outline = perimeter(rings);
  const double whole = area(rings);
  if (outline <= 0 || whole <= 0) return {};
  const Vec2 size = bounds(rings).size();
  const double walls = std::clamp(print_.walls * spacing_of(pace.inner, usual_), 0.0, size.x);
  const Region inside = offset(thinned(rings, pace.outer.width / 8), -walls, Corners::sharp);
  const auto count = static_cast<double>(rings.size());
  Section section{.rings = count,
                  .hop = hop_share * std::sqrt(size.x * size.y / count),
                  .outer_share = std::min(1.0, whole / pace.outer.width / outline),
                  .inside_share = std::min(1.0, area(inside) / whole),
                  .edge_share = perimeter(inside) / outline,
                  .inside_rings = static_cast<double>(inside.size())};
  for (const Ring& ring : rings) {
    const bool is_small = perimeter(ring) <= pace.small_loop;
    if (is_small) section.small_share += perimeter(ring) / outline;
    for (std::size_t wall = 0; wall < 2; ++wall) {
      Line line = wall == 0 ? pace.outer : pace.inner;
      if (is_small) line.speed = pace.small_loop_speed;
      for (std::size_t end = 0; end < 2; ++end) {
        section.ramps[wall][end] += ramps_of(ring, {speed_of(line, thickness_range_[end]),
                                                    line.acceleration, corner_share * pace.jerk}) /
                                    outline;
      }
    }
  }
  return section;
}

double ObjectTime::speed_of(const Line& line, double thickness) const {
  return std::min(line.speed, print_.pace.max_flow / (thickness * spacing_of(line, thickness)));
}

LayerLoad ObjectTime::lines(const Line& line, double length, double thickness, double run,
                            double turn_speed) const {
  if (length <= 0) return {};
  const double speed = speed_of(line, thickness);
  return {
      .length = length,
      .lines = length / speed,
      .ramps = length / run * run_time(run, speed, line.acceleration, turn_speed) - length / speed};
}

/// Straight lines end twice in every pi spacings of an edge (Crofton), and step aside in between.
LayerLoad ObjectTime::fill(const Line& line, double area, double edge, double thickness) const {
  if (area <= 0) return {};
  const double spacing = spacing_of(line, thickness);
  const double chord = std::max(spacing, pi * area / std::max(edge, 4 * std::sqrt(area)));
  LayerLoad work = lines(line, area / spacing, thickness, chord, print_.pace.jerk);
  work.add(lines(line, area / chord, thickness, 1.3 * spacing, print_.pace.jerk));
  return work;
}

LayerLoad ObjectTime::walls(const LayerPlace& place, const Section& section) const {
  const PrintPace& pace = print_.pace;
  const int middle = (place.start + place.end) / 2;
  const double thickness = (place.end - place.start) * z_step_;
  const double outer = print_.walls > 0 ? shape_.outline[middle] * section.outer_share : 0;
  const double filled =
      shape_.area[middle] * (1 - section.inside_share) / spacing_of(pace.inner, usual_);
  const double inner = std::clamp(filled - outer, 0.0, print_.walls * outer);
  const double along = std::clamp(
      (thickness - thickness_range_[0]) / (thickness_range_[1] - thickness_range_[0]), 0.0, 1.0);

  LayerLoad work{.length = outer + inner};
  for (std::size_t wall = 0; wall < 2; ++wall) {
    const double length = wall == 0 ? outer : inner;
    const double speed = speed_of(wall == 0 ? pace.outer : pace.inner, thickness);
    work.lines += length * std::lerp(1 / speed, 1 / std::min(speed, pace.small_loop_speed),
                                     section.small_share);
    work.ramps += length * std::lerp(section.ramps[wall][0], section.ramps[wall][1], along);
  }
  // The farther a layer steps out, the slower its outer wall.
  const double full = speed_of(pace.outer, thickness);
  for (const Slope& slope : shape_.floors) {
    const double length = slope.area.between(place.start, place.end) / slope.run / thickness;
    if (length <= 0 || place.start <= 0) continue;
    const double slow = interpolate(pace.overhang_speeds, slope.run * thickness / pace.outer.width);
    work.lines += length * std::max(0.0, 1 / slow - 1 / full);
  }
  return work;
}

LayerLoad ObjectTime::sparse(const LayerPlace& place, double area, double edge) const {
  if (area <= 0 || print_.infill == 0) return {};
  const PrintPace& pace = print_.pace;
  const double thickness = place.infill_thickness * z_step_;
  const double spacing = spacing_of(pace.sparse, usual_) / (print_.infill * pattern_density_);
  const double chord = std::max(1.0, pi * area / std::max(edge, 4 * std::sqrt(area)));
  LayerLoad work = pattern_run_ > 0
                       ? lines(pace.sparse, area / spacing, thickness,
                               std::min(chord, pattern_run_ * spacing), pattern_turn_ * pace.jerk)
                       : lines(pace.sparse, area / spacing, thickness, chord, pace.jerk);
  work.add(lines(pace.sparse, joined_share * edge * std::min(1.0, chord / spacing), thickness,
                 spacing, pace.jerk));
  return work;
}

LayerLoad ObjectTime::supports(const LayerPlace& place) const {
  const Supports& supports = print_.supports;
  // Painted supports hold up only some of what could be.
  const double area =
      shape_.supports[(place.start + place.end) / 2] * (supports.are_automatic ? 1 : 0.4);
  if (area <= 0) return {};
  const PrintPace& pace = print_.pace;
  const double thickness = (place.end - place.start) * z_step_;
  const double laid = supports_share_layers_ ? thickness : thickness_range_[1];
  const double side = std::sqrt(area);
  LayerLoad work = lines(pace.support, (area * supports.density / pace.support.width + 8 * side),
                         laid, side / 2, pace.jerk);
  work.add(hop(side, pace), 3);
  if (supports_share_layers_) return work;
  return {.rest = work.seconds() * thickness / laid};
}

/// Under a slope the shell is a band along the walls, which take their share of it.
ObjectTime::Solid ObjectTime::solid_in(const LayerPlace& place, double inside) const {
  constexpr double widest_band = 6;
  if (print_.infill == 1) return {.sheets = inside};
  const int middle = (place.start + place.end) / 2;
  const double wall_width =
      print_.walls * spacing_of(print_.pace.inner, (place.end - place.start) * z_step_);
  Solid solid;
  const auto add_shell = [&](const std::vector<Slope>& slopes, int from, int to) {
    const double depth = (to - from) * z_step_;
    for (const Slope& slope : slopes) {
      const double width = depth * slope.run - wall_width;
      if (width > widest_band) {
        solid.sheets += slope.area.between(from, to);
      } else if (width > narrowest_band) {
        const double length = slope.area.between(from, to) / (depth * slope.run);
        solid.band_length += length;
        solid.bands += length * (width + band_growth);
      }
    }
  };
  if (print_.top.layers > 0) add_shell(shape_.roofs, middle, place.roofs_below);
  if (print_.bottom.layers > 0) add_shell(shape_.floors, place.floors_above, middle + 1);
  solid.sheets = std::min(inside, solid.sheets);
  if (const double room = inside - solid.sheets; solid.bands > room) {
    solid.band_length *= room / solid.bands;
    solid.bands = room;
  }
  return solid;
}

double ObjectTime::plastic(const LayerPlace& place) const {
  const int middle = (place.start + place.end) / 2;
  if (middle < 0 || middle >= shape_.top()) return 0;
  const double inside = shape_.area[middle] * sections_[section_at_[middle]].inside_share;
  const Solid solid = solid_in(place, inside);
  const double air = (inside - solid.sheets - solid.bands) * (1 - print_.infill);
  return (shape_.area[middle] - air) * (place.end - place.start) * z_step_;
}

LayerLoad ObjectTime::work(const LayerPlace& place) const {
  const int middle = (place.start + place.end) / 2;
  if (middle < 0 || middle >= shape_.top()) return {};
  const PrintPace& pace = print_.pace;
  const Section& section = sections_[section_at_[middle]];
  const double thickness = (place.end - place.start) * z_step_;
  const double inside = shape_.area[middle] * section.inside_share;
  const double edge = shape_.outline[middle] * section.edge_share;
  const auto reach_of = [&](double area) {
    return inside > 0 ? std::sqrt(std::clamp(area / inside, 0.0, 1.0)) : 0;
  };
  const auto fill_of = [&](const Line& line, double area, double layer) {
    return fill(line, area, edge * reach_of(area), layer);
  };

  LayerLoad work = walls(place, section);
  const auto [sheets, bands, band_length] = solid_in(place, inside);
  const bool has_loops = pace.lays_narrow_solid_as_loops;
  work.add(fill_of(pace.solid, sheets, thickness));
  work.add(has_loops ? lines(pace.solid, bands / spacing_of(pace.solid, thickness), thickness,
                             loop_run, pace.jerk)
                     : fill(pace.solid, bands, 2 * band_length, thickness));
  work.add(sparse(place, inside - sheets - bands, edge * reach_of(inside - sheets - bands)),
           place.infill_share);

  // Every plan lays each top and each bridge once, so they count by the heights that a layer spans,
  // and with what they take beyond the solid infill in whose place they are.
  const double top = tops_.between(place.start, place.end);
  for (const auto& [line, area] :
       {std::pair(pace.top, top), {pace.bridge, bridges_.between(place.start, place.end)}}) {
    const LayerLoad slow = fill_of(line, area, usual_);
    const LayerLoad plain = fill_of(pace.solid, area, usual_);
    work.lines += std::max(0.0, slow.lines - plain.lines);
    work.rest += std::max(0.0, slow.ramps - plain.ramps);
  }
  work.rest += top * pace.ironing_time;
  if (place.start <= 0) work.lines = std::max(work.lines, work.length / pace.first_layer_speed);

  work.add(supports(place));
  work.add(hop(section.hop, pace),
           hops_per_ring * section.rings +
               hops_per_solid_ring * section.inside_rings * reach_of(sheets) +
               (has_loops ? 0 : hops_along_band * band_length) + hops_along_edge * edge);
  return work;
}

}  // namespace slicegraph
