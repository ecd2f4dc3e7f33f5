#pragma once
#include <functional>

#include "solve/optimal/clock.hpp"

// The time of a machine that can gather thin layers into slabs. Only a skin is laid in each thin
// layer, and the slab's core is laid once. A layer that is a slab by itself is laid whole.
namespace slicegraph {

/// Its `slices` are the seconds of layers that are laid whole.
class SlabClock : public Clock {
 public:
  /// `skin` is for one thin layer, and `core` for a slab of up to `thickest_slab` steps. The core
  /// forbids the slabs whose layers must stay whole.
  SlabClock(const CostPtr& whole, CostPtr skin, CostPtr core, int thickest_slab)
      : Clock(whole),
        skin_(std::move(skin)),
        core_(std::move(core)),
        thickest_slab_(thickest_slab) {}

  [[nodiscard]] const CostPtr& skin() const { return skin_; }
  [[nodiscard]] const CostPtr& core() const { return core_; }
  [[nodiscard]] int thickest_slab() const { return thickest_slab_; }

  [[nodiscard]] bool is_additive() const override { return false; }
  /// With the layers gathered into the quickest slabs. A core counts towards the top layer of its
  /// slab.
  [[nodiscard]] Measure time_of(const std::vector<int>& levels) const override;
  [[nodiscard]] CheapestPlan search(const SliceGraph& graph) const override;
  [[nodiscard]] ClockPtr corrected(const Plan& timed) const override;

 private:
  CostPtr skin_;
  CostPtr core_;
  int thickest_slab_;
};

/// The cheapest way to gather layers into slabs of up to `thickest` steps: each slab's first layer,
/// and then the count of layers. `cost(first, end)` prices a slab, and may forbid one of several
/// layers. The layer on the bed stays by itself.
[[nodiscard]] std::vector<int> cheapest_slabs(const std::vector<int>& levels, int thickest,
                                              const std::function<double(int, int)>& cost);

}  // namespace slicegraph
