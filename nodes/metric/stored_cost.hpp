#pragma once
#include "data/archive.hpp"

// Costs as bytes for the cache. Each keeps what it was built from, which is far less than its
// table.
namespace slicegraph {

class StoredCost : public SliceCost {
 public:
  enum class Kind { integral, peak, volume, weighted_volume, topology, volume_deviation };

  using SliceCost::SliceCost;
  /// Its kind, and then what the loader of that kind reads.
  virtual void save(Saver& out) const = 0;
};

/// Nothing unless it is a StoredCost that fits into `most` bytes.
[[nodiscard]] std::optional<std::string> save_cost(const SliceCost& cost, std::size_t most);
[[nodiscard]] CostPtr load_cost(std::string_view bytes);

// Each of these stands beside its cost.
[[nodiscard]] CostPtr load_volume_error(double z_step, Loader& in);
[[nodiscard]] CostPtr load_weighted_volume_error(CostInfo info, double z_step, Loader& in);
[[nodiscard]] CostPtr load_topology_area(CostInfo info, double z_step, Loader& in);
[[nodiscard]] CostPtr load_volume_deviation(CostInfo info, double z_step, Loader& in);

}  // namespace slicegraph
