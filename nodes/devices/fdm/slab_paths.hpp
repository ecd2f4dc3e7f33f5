#pragma once
#include "fdm/slab_clock.hpp"
#include "solve/optimal/priced_path.hpp"

namespace slicegraph {

/// The Lagrangian subproblem for a SlabClock: the cheapest thin layers and slabs together, at any
/// prices for error and time. An outer dynamic program runs over slabs, and an inner one divides
/// each into layers. The state of both includes the thickness of the layer below, so all limits
/// hold across the boundaries of slabs too. It is exact for up to `most_skin_thicknesses`; beyond
/// that, slabs choose from an evenly spaced subset.
class SlabPaths {
 public:
  static constexpr int most_skin_thicknesses = 32;

  /// @throws Infeasible if it would take more memory than the limits allow.
  SlabPaths(SliceGraph graph, const SlabClock& time);

  /// All boundaries of the thin layers; nothing if there is no plan.
  /// @pre The prices are above 0.
  [[nodiscard]] std::optional<std::vector<int>> cheapest(const Prices& prices);

 private:
  /// A value for each level and each of some thicknesses.
  struct Table {
    int first_level = 0;
    int width = 0;
    std::vector<double> values;

    Table() = default;
    Table(int first, int end, int thicknesses);
    [[nodiscard]] std::span<double> operator[](int level);
  };
  /// A layer's end, and its index among the thicknesses.
  struct Arrival {
    int level = 0;
    int index = 0;
  };

  [[nodiscard]] double time_price(int start) const;
  /// The least total of `below` that the layer with this index may follow, and its argmin.
  [[nodiscard]] std::pair<double, int> best_below(std::span<const double> below, int index) const;
  /// The same within a slab, for a layer that starts at this height above the slab's start.
  [[nodiscard]] std::pair<double, int> best_in_slab(int height, int index);
  /// Fills `entries_`: for each thickness, the least total below a slab that starts with it here.
  void fill_entries(int start);
  /// The inner dynamic program: fills `open_` for the slabs from `start`.
  void divide_slabs(int start);
  /// One step of the outer dynamic program: relaxes the whole layers and slabs from `start`.
  void relax_from(int start);
  /// The traceback through one slab. It adds the boundaries, and returns the end of the slab below.
  Arrival trace_slab(Arrival end, std::vector<int>& levels);

  SliceGraph graph_;
  int thinnest_;
  int width_;
  int thickest_slab_;
  Prices prices_;
  double charge_ = 0;
  Table errors_;  ///< These four are by a slice's start, and do not depend on the prices.
  Table whole_;
  Table skin_;
  Table core_;
  Table closed_;  ///< The cheapest way to a level at which a slab ends, by its last layer.
  std::vector<int> slab_heights_;  ///< For each of those; 0 where that layer is whole.
  Table open_;  ///< The same within one slab and without its core, by the height above its start.
  std::vector<int> skin_indices_;  ///< Those of the thicknesses that a slab's layers may have.
  std::vector<int> cuts_;          ///< The heights above a slab's start that those can reach.
  std::vector<double> entries_;
  std::vector<double> padded_;  ///< Room for `spread`.
};

}  // namespace slicegraph
