#pragma once
#include "fdm/path_settings.hpp"
#include "geometry/edge_tree.hpp"

namespace slicegraph {

/// In degrees from the vertical. Where a layer leans out farther, it is laid whole.
inline constexpr double steepest_with_core = 60;

/// How well the layer below supports a layer.
struct Footing {
  bool has_loose_island = false;
  bool has_steep_overhang = false;
};

/// `rise` is the height between the middles of the two layers.
[[nodiscard]] Footing footing_of(const std::vector<Region>& islands, const Region& below,
                                 double rise, const PathSettings& settings);

/// Warnings with the heights of loose islands and steep overhangs.
[[nodiscard]] std::vector<std::string> describe_footings(const std::vector<Footing>& footings,
                                                         const Plan& plan,
                                                         const PathSettings& settings);

/// Adds a perimeter to `paths`, in pieces: those whose middle lies over air get a role of their
/// own.
void add_by_overhang(const Toolpath& perimeter, const EdgeTree& below,
                     std::vector<Toolpath>& paths);

/// Gives the flow for bridges to the overhanging perimeters that do not touch the layer below at
/// their middle, such as the edges of a bridge.
void strengthen_spans(std::vector<Toolpath>& paths, const Region& below,
                      const PathSettings& settings);

}  // namespace slicegraph
