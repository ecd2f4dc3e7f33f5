#pragma once
#include "data/region.hpp"

// Booleans and offsets. A point counts as inside rings that wind around it at least once. In the
// results rings may touch; `made_simple` ends that.
namespace slicegraph {

[[nodiscard]] Region unite(const Region& a, const Region& b = {});
[[nodiscard]] Region intersect(const Region& a, const Region& b);
[[nodiscard]] Region subtract(const Region& a, const Region& b);

enum class Corners {
  round,  ///< To within 2 µm.
  sharp,  ///< Unless they are very acute.
};
/// Grown by `distance`, or shrunk if that is negative.
[[nodiscard]] Region offset(const Region& region, double distance,
                            Corners corners = Corners::round);

/// The connected parts, each an outline followed by its holes.
[[nodiscard]] std::vector<Region> islands(const Region& region);

/// The pieces of open lines that lie in a region.
[[nodiscard]] std::vector<Path> paths_within(const std::vector<Path>& paths, const Region& region);

/// Adds the rings of `more`, which is a union if the two do not overlap.
inline void append(Region& region, const Region& more) {
  region.insert(region.end(), more.begin(), more.end());
}

}  // namespace slicegraph
