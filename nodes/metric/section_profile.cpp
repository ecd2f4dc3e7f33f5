#include "metric/section_profile.hpp"

#include <numeric>

#include "geometry/facets.hpp"
#include "metric/bins.hpp"
#include "metric/surface_profile.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

struct Sums {
  BinSums roof;
  BinSums floor;
  BinSums wall;
  /// Of each level face: the level nearest to it, and its area, negative if it looks down.
  std::vector<std::pair<int, double>> level_faces;

  void add(const Bins& bins, const Facet& facet) {
    const double projected = facet.area * facet.normal.z;
    if (facet.is_level()) {
      const int level = std::clamp(nearest_level(facet.corners[1].z, bins.z_step), 0, bins.count);
      level_faces.emplace_back(level, projected);
      return;
    }
    if (projected != 0) (projected > 0 ? roof : floor).spread(bins, facet, std::abs(projected));
    const Vec3 sideways{facet.normal.x, facet.normal.y, 0};
    wall.spread(bins, facet, facet.area * length(sideways) / bins.z_step);
  }
};

void require_closed(const SectionProfile& profile) {
  constexpr double tolerable_share = 0.02;
  const double up = std::accumulate(profile.roof.begin(), profile.roof.end(), 0.0);
  const double down = std::accumulate(profile.floor.begin(), profile.floor.end(), 0.0);
  if (std::abs(up - down) <= tolerable_share * std::max(up, down)) return;
  throw BadInput(
      "the mesh is not closed: seen from above, {} mm² of it looks up but {} mm² looks down; "
      "repair it, or use the voxel pipeline",
      show(up, 5), show(down, 5));
}

}  // namespace

SectionProfile section_profile(const Surface& surface, const Limits& limits,
                               const Progress& progress) {
  const Bins bins{limits.z_step, top_level(surface.bounds(), limits)};
  require_memory(limits, static_cast<double>(10 * sizeof(double) * bins.count * facet_groups),
                 "the profile of sections");
  std::vector<PerWorker<Sums>> groups(facet_groups);
  visit_in_groups(surface, progress, [&](std::size_t group, const std::vector<Facet>& facets) {
    for (const Facet& facet : facets) groups[group].add(bins, facet);
  });

  const std::vector<double> zeros(bins.count);
  SectionProfile profile{bins.z_step, zeros, zeros, zeros, zeros, zeros};
  for (const Sums& sums : groups) {
    sums.roof.add_into(profile.roof);
    sums.floor.add_into(profile.floor);
    sums.wall.add_into(profile.outline);
  }
  for (int i = 0; i < bins.count; ++i) profile.growth[i] = profile.floor[i] - profile.roof[i];

  std::vector<double> level_area(bins.count + 1);
  for (const Sums& sums : groups) {
    for (const auto& [level, area] : sums.level_faces) {
      level_area[level] += area;
      const int step = std::clamp(area > 0 ? level - 1 : level, 0, bins.count - 1);
      (area > 0 ? profile.roof : profile.floor)[step] += std::abs(area);
    }
  }
  require_closed(profile);

  double above = 0;
  for (int i = bins.count - 1; i >= 0; --i) {
    above += level_area[i + 1];
    profile.area[i] = std::max(0.0, above - profile.growth[i] / 2);
    above -= profile.growth[i];
  }
  return profile;
}

}  // namespace slicegraph
