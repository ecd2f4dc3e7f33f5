#pragma once
#include "geometry/facets.hpp"
#include "metric/bins.hpp"
#include "metric/surface_profile.hpp"

namespace slicegraph {

/// Evaluates a density on batches of facets, for one thread.
class DensitySampler {
 public:
  DensitySampler(const Density& density, const Bins& bins, double pixel)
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
  static constexpr int pixels_per_sample = 4;

  /// The ends of a facet's section at a height within it.
  static std::pair<Vec3, Vec3> section(const Facet& facet, double z) {
    const auto along = [z](const Vec3& from, const Vec3& to) {
      return to.z > from.z ? from + (z - from.z) / (to.z - from.z) * (to - from) : from;
    };
    const auto& [low, middle, high] = facet.corners;
    return {along(low, high), z < middle.z ? along(low, middle) : along(middle, high)};
  }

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

}  // namespace slicegraph
