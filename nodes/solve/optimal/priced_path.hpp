#pragma once
#include <optional>
#include <vector>

#include "solve/optimal/count_blocks.hpp"

namespace slicegraph {

/// Lagrange multipliers: of the total by a graph's cost, with its charges, and of a second cost.
struct Prices {
  double error = 1;
  double other = 0;
  /// Slices that start at this level or higher pay `other_above` instead.
  int split = most_levels;
  double other_above = 0;
};

/// A min-plus convolution with `charge` times the distance, up to `radius`. Each round about
/// doubles the reach, and is a loop that the compiler turns into SIMD. Both arrays have `radius`
/// forbidden entries on either side; the result is in the one that is returned.
double* spread(double* totals, double* spare, int width, int radius, double charge);

/// A dynamic program for the cheapest plan at any prices, linear in the height in time and memory.
class PricedPaths {
 public:
  /// `other` is an amount, such as time.
  /// @throws Infeasible if it would take more memory than the limits allow.
  PricedPaths(SliceGraph graph, CostPtr other);

  /// All boundaries of that plan; nothing if there is no plan.
  /// @pre The prices are above 0.
  [[nodiscard]] std::optional<std::vector<int>> cheapest(const Prices& prices);

 private:
  /// These two take the levels from `from` up to `to`.
  void tabulate(int from, int to, const Prices& prices);
  void sweep(int from, int to, double charge);
  [[nodiscard]] std::optional<std::vector<int>> trace(double charge) const;
  /// The price of each slice from a level; after the sweep, with the cheapest way up to it.
  [[nodiscard]] double* row(int start) const {
    return table_.data() + static_cast<std::ptrdiff_t>(start - base_) * width_;
  }
  /// The cheapest way to a level whose last layer has this index among the thicknesses.
  [[nodiscard]] double arrival(int level, int index) const;

  SliceGraph graph_;
  CostPtr other_;
  int base_;
  int thinnest_;
  int width_;
  AlignedDoubles table_;
};

}  // namespace slicegraph
