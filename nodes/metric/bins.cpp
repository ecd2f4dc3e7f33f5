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
  spread_over_bins(bins, facet, amount,
                   [&](int bin, double direct, double constant, double linear) {
                     bins_[bin].direct += direct;
                     bins_[bin].constant += constant;
                     bins_[bin].linear += linear;
                   });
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
