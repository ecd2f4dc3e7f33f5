#pragma once
#include <algorithm>
#include <bit>
#include <vector>

#include "data/surface.hpp"

// Ways to gather values from facets into bins one Z step tall, in constant time per facet.
namespace slicegraph {

/// Bin i reaches from level i to level i + 1. What lies beyond the ends falls into the end bins.
struct Bins {
  double z_step = 0;
  int count = 0;

  /// The first and last bin that a facet reaches into. Touching a bin's edge does not count.
  [[nodiscard]] std::pair<int, int> of(const Facet& facet) const {
    constexpr double touch = 1e-3;  // Of a step: the rounding of coordinates in a file.
    const double low = facet.corners[0].z / z_step;
    const double high = facet.corners[2].z / z_step;
    const double margin = std::min(touch, (high - low) / 2);
    const auto bin = [&](double level) {
      return std::clamp(static_cast<int>(level), 0, count - 1);
    };
    const int first = bin(low + margin);
    return {first, std::max(first, bin(high - margin))};
  }
};

/// The largest value in each bin. Any range is two overlapping ranges whose length is a power of
/// two; those are recorded, and handed down to single bins at the end.
class BinMaxima {
 public:
  [[nodiscard]] static double bytes_for(const Bins& bins) {
    return static_cast<double>(sizeof(double) * bins.count *
                               std::bit_width(static_cast<unsigned>(bins.count)));
  }

  void raise(const Bins& bins, int first, int last, double value) {
    const std::size_t power = std::bit_width(static_cast<unsigned>(last - first + 1)) - 1;
    if (power >= tiers_.size()) tiers_.resize(power + 1, std::vector<double>(bins.count));
    double* tier = tiers_[power].data();
    const int second = last + 1 - (1 << power);
    tier[first] = std::max(tier[first], value);
    tier[second] = std::max(tier[second], value);
  }

  /// Raises `maxima` to the values recorded, and forgets them.
  void move_into(std::vector<double>& maxima);

 private:
  std::vector<std::vector<double>> tiers_;
};

/// Spreads an amount evenly over a facet, as calls of `add(bin, direct, constant, linear)`. That
/// bin gets `direct`, and each bin i from it on gets `constant + i * linear`. It may be one past
/// the last.
template <class Add>
void spread_over_bins(const Bins& bins, const Facet& facet, double amount, Add add) {
  const auto [lowest, highest] = bins.of(facet);
  if (lowest == highest) return add(lowest, amount, 0.0, 0.0);

  // A density that runs linearly between two levels.
  const auto add_slope = [&](double from, double to, double density_from, double density_to) {
    if (to <= from) return;
    const double slope = (density_to - density_from) / (to - from);
    const auto part = [&](double a, double b) {
      return (b - a) * (density_from + slope * ((a + b) / 2 - from));
    };
    const auto first = static_cast<int>(from);
    const auto last = static_cast<int>(to);
    if (first == last) return add(first, part(from, to), 0.0, 0.0);
    add(first, part(from, first + 1), 0.0, 0.0);
    if (last == first + 1) return add(last, part(last, to), 0.0, 0.0);
    const double constant = density_from + slope * (0.5 - from);
    add(first + 1, 0.0, constant, slope);
    add(last, part(last, to), -constant, -slope);
  };
  // A triangle's width grows linearly up to its middle corner, and then shrinks.
  const auto level = [&, low = lowest, high = highest + 1](const Vec3& corner) {
    return std::clamp<double>(corner.z / bins.z_step, low, high);
  };
  const double low = level(facet.corners[0]);
  const double middle = level(facet.corners[1]);
  const double high = level(facet.corners[2]);
  const double peak = 2 * amount / (high - low);
  add_slope(low, middle, 0, peak);
  add_slope(middle, high, peak, 0);
}

/// The sum in each bin of amounts that are spread evenly over facets.
class BinSums {
 public:
  void spread(const Bins& bins, const Facet& facet, double amount);
  void add_into(std::vector<double>& sums) const;

 private:
  struct Bin {
    double direct = 0;
    double constant = 0;
    double linear = 0;
  };
  std::vector<Bin> bins_;
};

}  // namespace slicegraph
