#pragma once
#include "fdm/path_settings.hpp"

namespace slicegraph {

/// mm by which a bridge rests on what is below, at most.
inline constexpr double bridge_anchor = 2;

/// About how far solid infill is expanded, to end on a line of sparse infill.
[[nodiscard]] inline double shell_margin(const PathSettings& settings) {
  return std::min(bridge_anchor, settings.line_width / std::max(settings.infill, 0.01));
}

/// For each layer, the number of its group for combined infill. A slab of several layers shares
/// none with its neighbours; `slabs` has the first layer of each.
[[nodiscard]] std::vector<int> infill_groups(const Plan& plan, const std::vector<int>& slabs,
                                             const PathSettings& settings);

/// What lies around the inside of a layer's walls.
struct Surroundings {
  const Region* below = nullptr;  ///< Null on the bed.
  const Region& above;
  const Region& deep;    ///< See `deep_parts`.
  const Region& ledges;  ///< See `ledges_in_reach`.
  int group_below = -1;  ///< Solid lines cross its sparse ones, so as to rest on them.
};

/// Adds bridges and solid infill to `paths`, and returns what is left for sparse infill.
[[nodiscard]] Region add_solid_infill(Region inside, const Surroundings& around, double thickness,
                                      const PathSettings& settings, std::vector<Toolpath>& paths);

/// Adds sparse infill to the paths of every layer. What consecutive thin layers have in common is
/// laid once, by the last of them, as thick as all together: Wasserfall's microlayering.
void add_sparse_infill(const std::vector<Region>& sparse, const Plan& plan,
                       const std::vector<int>& groups, const PathSettings& settings,
                       std::vector<std::vector<Toolpath>>& paths);

}  // namespace slicegraph
