#include "metric/surface_profile.hpp"

#include <atomic>

#include "geometry/facets.hpp"
#include "metric/bins.hpp"
#include "support/parallel.hpp"

namespace slicegraph {
namespace {

constexpr int pixels_per_sample = 4;

/// The ends of a facet's section at a height within it.
std::pair<Vec3, Vec3> section(const Facet& facet, double z) {
  const auto along = [z](const Vec3& from, const Vec3& to) {
    return to.z > from.z ? from + (z - from.z) / (to.z - from.z) * (to - from) : from;
  };
  const auto& [low, middle, high] = facet.corners;
  return {along(low, high), z < middle.z ? along(low, middle) : along(middle, high)};
}

/// Evaluates a density on batches of facets, for one thread.
class Sampler {
 public:
  Sampler(const Density& density, const Bins& bins, double pixel)
      : density_(density), bins_(bins), longest_piece_(2 * pixels_per_sample * pixel) {}

  /// Calls `take(facet, value)` for the sloped facets, or for points that stand for their parts.
  template <class Take>
  void sample(std::vector<Facet>& facets, Take take) {
    std::erase_if(facets, [](const Facet& facet) { return facet.is_level(); });
    if (density_.varies == Density::Varies::by_face) return flush(facets, take);
    for (const Facet& facet : facets) add_points(facet, take);
    flush(points_, take);
  }

 private:
  template <class Take>
  void flush(std::vector<Facet>& facets, Take take) {
    if (!evaluate_) evaluate_ = density_.make_evaluator();
    values_.resize(facets.size());
    evaluate_(facets, values_);
    for (std::size_t i = 0; i < facets.size(); ++i) take(facets[i], values_[i]);
    facets.clear();
  }

  template <class Take>
  void add_points(const Facet& facet, Take take) {
    constexpr std::size_t batch_size = 2048;
    const auto [first, last] = bins_.of(facet);
    for (int bin = first; bin <= last; ++bin) {
      if (points_.size() >= batch_size) flush(points_, take);
      const double low = bin == first ? facet.corners[0].z : bin * bins_.z_step;
      const double high = bin == last ? facet.corners[2].z : (bin + 1) * bins_.z_step;
      const double share = first == last ? 1 : share_below(facet, high) - share_below(facet, low);
      const auto add = [&](const Vec3& point, double weight) {
        Facet& part = points_.emplace_back(facet);
        part.corners = {point, point, point};
        part.area *= share * weight;
      };
      const auto [left, right] = section(facet, (low + high) / 2);
      if (density_.varies == Density::Varies::with_height) {
        add(left, 1);
        continue;
      }
      // Simpson's rule, on pieces short enough that no small patch of weight is missed.
      const int intervals = 2 * (1 + static_cast<int>(length(right - left) / longest_piece_));
      for (int i = 0; i <= intervals; ++i) {
        add(left + static_cast<double>(i) / intervals * (right - left),
            (i == 0 || i == intervals ? 1
             : i % 2 == 1             ? 4
                                      : 2) /
                (3.0 * intervals));
      }
    }
  }

  const Density& density_;
  Bins bins_;
  double longest_piece_;
  Density::Evaluator evaluate_;
  std::vector<Facet> points_;
  std::vector<double> values_;
};

}  // namespace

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
    Sampler sampler;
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
    Sampler sampler;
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

}  // namespace slicegraph
