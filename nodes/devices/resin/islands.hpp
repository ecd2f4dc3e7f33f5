#pragma once
#include "data/masks.hpp"
#include "data/region.hpp"

// A pixel cures if it is at least half lit.
namespace slicegraph {

/// How many connected patches of a mask cure, but touch nothing that has cured in the one below.
[[nodiscard]] int count_islands(const Mask& mask, const Mask& below);

/// What cures with no way to the build plate, until it grows into the rest. It stays in the vat.
struct LooseIsland {
  double from = 0;  ///< Heights, in mm.
  double to = 0;
  Vec2 pixel;  ///< Where it starts, in the grid of the masks.
  double volume = 0;
};

/// Follows islands through the layers. The first has none.
class IslandTracker {
 public:
  /// `has_new` is whether `count_islands` finds any.
  void add(const Mask& mask, const Mask& below, bool has_new, double bottom, double top,
           double pixel_area);

  /// Those that grow together count as the first of them.
  [[nodiscard]] const std::vector<LooseIsland>& islands() const { return islands_; }

 private:
  static constexpr int attached = -1;

  std::vector<LooseIsland> islands_;
  /// The island of each cured run in the last layer; empty if all are attached.
  std::vector<int> owners_;
};

}  // namespace slicegraph
