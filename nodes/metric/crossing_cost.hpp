#pragma once
#include "metric/crossing_summary.hpp"
#include "metric/stored_cost.hpp"

namespace slicegraph {

/// What the plain and the weighted volume error share.
///
/// A lone crossing at level c costs the slice from s to e the smaller of c - s and e - c voxels.
/// With the ramp r(z) = max(0, z - c) that is r(s) + r(e) - 2 r((s + e) / 2). So the sum of all
/// crossings' ramps, tabulated once, gives any slice's error from three look-ups. Clusters are then
/// put right, a row at a time. Without weights all of it is whole numbers, which doubles hold
/// exactly.
class CrossingCost : public StoredCost {
 public:
  void row(int start, int thinnest, std::span<double> errors) const final;
  [[nodiscard]] double unbuilt_above(int level) const final;

 protected:
  /// With `clusters_as_lone` the ramps include the clusters' crossings, as if each stood alone.
  CrossingCost(CostInfo info, double z_step, std::unique_ptr<const CrossingSummary> summary,
               bool clusters_as_lone);

  [[nodiscard]] const CrossingSummary& summary() const { return *summary_; }

 private:
  /// Adds what the clusters cost beyond their share of the ramps.
  virtual void add_clusters(int start, int thinnest, std::span<double> voxels) const = 0;

  std::unique_ptr<const CrossingSummary> summary_;
  double voxel_;
  std::vector<double> ramps_;         ///< The sum of the ramps at each level, from -reach.
  std::vector<double> double_ramps_;  ///< Twice that sum at each half level.
};

}  // namespace slicegraph
