#include "metric/surface_profile.hpp"

#include <atomic>

#include "metric/density_sampler.hpp"
#include "support/parallel.hpp"

namespace slicegraph {

void visit_in_groups(const Surface& surface, const Progress& progress,
                     const std::function<void(std::size_t, std::vector<Facet>&)>& visit) {
  const std::size_t count = surface.piece_count();
  std::atomic<std::size_t> done = 0;
  parallel_for(facet_groups, [&](std::size_t group) {
    std::vector<Facet> facets;
    for (std::size_t piece = group; piece < count; piece += facet_groups) {
      progress(static_cast<double>(done++) / static_cast<double>(count));
      surface.read(piece, facets);
      visit(group, facets);
    }
  });
}

std::vector<double> max_profile(const Surface& surface, const Limits& limits,
                                const Density& density, const Progress& progress) {
  const Bins bins{limits.z_step, top_level(surface.bounds(), limits)};
  require_memory(limits, BinMaxima::bytes_for(bins) * static_cast<double>(worker_count()),
                 "the profile");
  struct Worker {
    DensitySampler sampler;
    BinMaxima maxima;
    std::vector<Facet> facets;
  };
  std::vector<PerWorker<Worker>> workers(worker_count(), {{{density, bins, limits.pixel}}});
  const std::size_t count = surface.piece_count();
  parallel_for_workers(count, [&](std::size_t piece, std::size_t index) {
    progress(static_cast<double>(piece) / static_cast<double>(count));
    Worker& worker = workers[index];
    surface.read(piece, worker.facets);
    worker.sampler.sample(worker.facets, [&](const Facet& facet, double value) {
      const auto [first, last] = bins.of(facet);
      worker.maxima.raise(bins, first, last, value);
    });
  });
  std::vector<double> profile(bins.count);
  for (Worker& worker : workers) worker.maxima.move_into(profile);
  return profile;
}

std::vector<double> sum_profile(const Surface& surface, const Limits& limits,
                                const Density& density, const Progress& progress) {
  const Bins bins{limits.z_step, top_level(surface.bounds(), limits)};
  require_memory(limits, static_cast<double>(3 * sizeof(double) * bins.count * facet_groups),
                 "the profile");
  struct Group {
    DensitySampler sampler;
    BinSums sums;
  };
  std::vector<PerWorker<Group>> groups(facet_groups, {{{density, bins, limits.pixel}}});
  visit_in_groups(surface, progress, [&](std::size_t index, std::vector<Facet>& facets) {
    groups[index].sampler.sample(facets, [&](const Facet& facet, double value) {
      groups[index].sums.spread(bins, facet, value * facet.area / bins.z_step);
    });
  });
  std::vector<double> profile(bins.count);
  for (const Group& group : groups) group.sums.add_into(profile);
  return profile;
}

std::vector<double> mean_profile(const Surface& surface, const Limits& limits,
                                 const Density& density, const Progress& progress) {
  const std::vector<double> areas = area_profile(surface, limits);
  std::vector<double> profile = sum_profile(surface, limits, density, progress);
  for (std::size_t i = 0; i < profile.size(); ++i) profile[i] = per_area(profile[i], areas[i]);
  return profile;
}

std::vector<double> area_profile(const Surface& surface, const Limits& limits) {
  return sum_profile(surface, limits, slope_density([](double) { return 1.0; }));
}

}  // namespace slicegraph
