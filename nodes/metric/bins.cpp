#include "metric/bins.hpp"

namespace slicegraph {

void BinMaxima::move_into(std::vector<double>& maxima) {
  for (; !tiers_.empty(); tiers_.pop_back()) {
    const std::vector<double>& tier = tiers_.back();
    const std::size_t power = tiers_.size() - 1;
    std::vector<double>& below = power > 0 ? tiers_[power - 1] : maxima;
    const std::size_t half = (std::size_t{1} << power) / 2;
    for (std::size_t i = 0; i < tier.size(); ++i) below[i] = std::max(below[i], tier[i]);
    for (std::size_t i = half; i < tier.size(); ++i) below[i] = std::max(below[i], tier[i - half]);
  }
}

void BinSums::spread(const Bins& bins, const Facet& facet, double amount) {
  bins_.resize(bins.count + 1);
  const auto [first, last] = bins.of(facet);
  if (first == last) {
    bins_[first].direct += amount;
    return;
  }
  // A triangle's width grows linearly up to its middle corner, and then shrinks.
  const auto level = [&, low = first, high = last + 1](const Vec3& corner) {
    return std::clamp<double>(corner.z / bins.z_step, low, high);
  };
  const double low = level(facet.corners[0]);
  const double middle = level(facet.corners[1]);
  const double high = level(facet.corners[2]);
  const double peak = 2 * amount / (high - low);
  add_slope(low, middle, 0, peak);
  add_slope(middle, high, peak, 0);
}

void BinSums::add_slope(double from, double to, double density_from, double density_to) {
  if (to <= from) return;
  const double slope = (density_to - density_from) / (to - from);
  const auto add_part = [&](int bin, double a, double b) {
    bins_[bin].direct += (b - a) * (density_from + slope * ((a + b) / 2 - from));
  };
  const auto first = static_cast<int>(from);
  const auto last = static_cast<int>(to);
  if (first == last) return add_part(first, from, to);
  add_part(first, from, first + 1);
  add_part(last, last, to);
  if (last == first + 1) return;
  const double constant = density_from + slope * (0.5 - from);
  bins_[first + 1].constant += constant;
  bins_[first + 1].linear += slope;
  bins_[last].constant -= constant;
  bins_[last].linear -= slope;
}

void BinSums::add_into(std::vector<double>& sums) const {
  double constant = 0;
  double linear = 0;
  for (std::size_t i = 0; i + 1 < bins_.size(); ++i) {
    constant += bins_[i].constant;
    linear += bins_[i].linear;
    // Amounts are never negative, so anything below zero is rounding.
    sums[i] += std::max(0.0, bins_[i].direct + constant + linear * static_cast<double>(i));
  }
}

}  // namespace slicegraph
