#include "fdm/workload.hpp"

#include <numbers>

#include "contour/layered_mesh.hpp"
#include "fdm/infill.hpp"
#include "fdm/overhangs.hpp"
#include "fdm/supports/columns.hpp"
#include "geometry/facets.hpp"
#include "geometry/interpolate.hpp"
#include "geometry/polygons.hpp"
#include "metric/bins.hpp"
#include "metric/section_profile.hpp"
#include "metric/surface_profile.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

/// Under a slope, the shell is a band along the outline. The walls take their share of it, and what
/// is left grows by a margin.
struct Shells {
  BinSums roofs;
  BinSums floors;
  BinSums bridges;
  BinSums treads;
  BinSums ledges;

  void add(const Bins& bins, const Facet& facet, const PathSettings& settings) {
    constexpr double usual_layer = 0.2;
    const bool is_roof = facet.normal.z > 0;
    const double projected = facet.area * std::abs(facet.normal.z);
    const double sideways = std::sqrt(std::max(1e-12, 1 - facet.normal.z * facet.normal.z));
    const double run = std::abs(facet.normal.z) / sideways;
    const double walls = settings.perimeters * settings.line_width;
    const double band =
        ((is_roof ? settings.top_shell : settings.bottom_shell) + usual_layer) * run;

    const bool is_ledge = settings.core_layer > 0 && !is_roof &&
                          run > std::tan(steepest_with_core * std::numbers::pi / 180);
    const bool has_shell = band > walls + settings.line_width / 2;
    if (!is_ledge && !has_shell) return;

    Facet placed = facet;
    if (facet.is_level()) {
      // It belongs to the step on its solid side.
      const double level = nearest_level(facet.corners[1].z, bins.z_step) + (is_roof ? -0.5 : 0.5);
      for (Vec3& corner : placed.corners) corner.z = level * bins.z_step;
    }
    if (is_ledge) ledges.spread(bins, placed, projected);
    if (!has_shell) return;

    if (!facet.is_level()) treads.spread(bins, facet, facet.area * sideways / bins.z_step);
    const double share = (band - walls + shell_margin(settings)) / band;
    (is_roof ? roofs : floors).spread(bins, placed, share * projected);
    const double tread = usual_layer * run;
    if (!is_roof && tread > walls + settings.line_width)
      bridges.spread(bins, placed, (tread - walls + bridge_anchor) / tread * projected);
  }
};

/// From each ring's rear, where its seam is, to the nearest next, and back to the first.
double tour_of(const Region& rings) {
  constexpr std::size_t most_to_visit = 300;
  const Vec2 size = bounds(rings).size();
  if (rings.size() > most_to_visit)
    return std::sqrt(static_cast<double>(rings.size()) * size.x * size.y);
  std::vector<Vec2> seams;
  for (const Ring& ring : rings) seams.push_back(std::ranges::max(ring, {}, &Vec2::y));
  double tour = 0;
  for (auto at = seams.begin(); at != seams.end(); ++at) {
    if (at + 1 == seams.end()) return tour + length(*at - seams.front());
    const auto way = [&](const Vec2& seam) { return length(seam - *at); };
    std::iter_swap(at + 1, std::ranges::min_element(at + 1, seams.end(), {}, way));
    tour += way(at[1]);
  }
  return tour;
}

/// The supports that these few sections would get.
void add_supports(const std::vector<Region>& sections, const Plan& samples, const Box& box,
                  const PathSettings& settings, Workload& load) {
  const std::vector<OutlineStep> steps = outline_steps(sections, settings.line_width);
  const OutlineStack part{sections, steps, samples.heights(), from_corner_of(box)};
  // A gap would take a whole sample away.
  PathSettings coarse = settings;
  coarse.supports.gap = 0;
  for (const SupportLayer& layer : support_layers(part, undersides_to_hold(part, coarse), coarse)) {
    const double covered = area(layer.region);
    const double edge = perimeter(layer.region);
    for (int step = samples.levels[layer.first]; step < samples.levels[layer.last + 1]; ++step) {
      load.sections[step].support = covered;
      load.sections[step].support_edge = edge;
    }
  }
  // What has ended a little higher up is interface, and so is all on the bed.
  const int top = samples.levels.back();
  const int depth = std::max(1, samples.limits.level(interface_depth * settings.line_width));
  for (int step = 0; step < top; ++step) {
    const double goes_on = step + depth < top && step >= samples.limits.first_layer
                               ? load.sections[step + depth].support
                               : 0;
    load.sections[step].interface = std::max(0.0, load.sections[step].support - goes_on);
  }
}

/// Only real sections tell how many rings there are, so it cuts a few.
void add_rings(const Mesh& mesh, const Limits& limits, const PathSettings& settings,
               Workload& load) {
  constexpr double spacing = 1;  // mm
  constexpr int fewest = 16;
  constexpr int most = 64;
  const int top = *limits.top;
  const int count =
      std::min(top, std::clamp(static_cast<int>(limits.height(top) / spacing), fewest, most));
  Plan samples{limits};
  for (std::int64_t i = 0; i <= count; ++i)
    samples.levels.push_back(static_cast<int>(i * top / count));
  const LayeredMesh layered(mesh, samples, Rect::far);

  Polyline rings(count);
  Polyline tours(count);
  std::vector<Region> sections(count);
  parallel_for(count, [&](std::size_t i) {
    const auto layer = static_cast<int>(i);
    const Cut cut = layered.cut(layer, 0.5);
    const Region section =
        without_slivers(layered.rings(layered.segments(layer, cut), cut), settings.line_width / 10);
    rings[i] = {cut.z, section.size()};
    tours[i] = {cut.z, tour_of(section)};
    if (settings.supports.are_on()) sections[i] = thinned(section, stack_tolerance);
    if (layer > 0 || section.empty()) return;
    const double hull = perimeter(convex_hull(section));
    load.skirt =
        settings.brim > 0
            ? settings.brim / settings.line_width * (hull + std::numbers::pi * settings.brim)
            : settings.skirt * (hull + 2 * std::numbers::pi * settings.skirt_distance);
  });
  if (settings.supports.are_on()) add_supports(sections, samples, mesh.bounds(), settings, load);
  for (int step = 0; step < top; ++step) {
    load.sections[step].rings = interpolate(rings, step * limits.z_step);
    load.sections[step].tour = interpolate(tours, step * limits.z_step);
  }
}

}  // namespace

Workload workload_of(const Mesh& mesh, const Limits& limits, const PathSettings& settings,
                     const Progress& progress) {
  const auto surface = triangle_surface(mesh);
  const SectionProfile profile = section_profile(*surface, limits, progress);
  const Bins bins{limits.z_step, static_cast<int>(profile.area.size())};
  // One pass over the facets would do, but the bins of both would then be in memory at once.
  std::vector<PerWorker<Shells>> groups(facet_groups);
  visit_in_groups(*surface, progress, [&](std::size_t group, const std::vector<Facet>& facets) {
    for (const Facet& facet : facets) groups[group].add(bins, facet, settings);
  });

  const std::vector<double> zeros(bins.count);
  Workload load{std::vector<Workload::Section>(bins.count), zeros, zeros, zeros, zeros};
  std::vector<double> treads = zeros;
  for (const Shells& shells : groups) {
    shells.roofs.add_into(load.roofs);
    shells.floors.add_into(load.floors);
    shells.bridges.add_into(load.bridges);
    shells.ledges.add_into(load.ledges);
    shells.treads.add_into(treads);
  }
  add_rings(mesh, limits.for_top(bins.count), settings, load);

  const double width = settings.line_width;
  for (int step = 0; step < bins.count; ++step) {
    Workload::Section& section = load.sections[step];
    const double area = profile.area[step];
    const double outline = profile.outline[step];
    const double walls = std::min(area / width, settings.perimeters * outline);
    section.outer = std::min(walls, outline);
    section.inner = walls - section.outer;
    section.inside = area - walls * width;
    section.edge = std::min(outline, 2 * section.inside / width);
    section.treads = treads[step];
  }
  return load;
}

}  // namespace slicegraph
