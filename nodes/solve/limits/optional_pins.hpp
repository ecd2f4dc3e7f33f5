#pragma once
#include <string>
#include <vector>

#include "geometry/face_table.hpp"
#include "solve/graph/slice_graph.hpp"

// Boundaries as soft constraints: each is pinned only if a plan remains feasible.
namespace slicegraph {

/// Pins the level faces of a placed mesh, the largest first, as far as a plan remains. Faces on one
/// level count together, and levels with less than `least_area` mm² are ignored. One warning names
/// those that get no pin, and the result's constraints list them all. A `table` of the mesh saves
/// time.
/// @throws Infeasible if the limits allow no plan to begin with.
[[nodiscard]] Limits pin_level_faces(const Mesh& mesh, Limits limits, double least_area,
                                     std::vector<std::string>& warnings,
                                     const FaceTable* table = nullptr,
                                     Strength source = Strength::user);

/// Pins the wanted boundaries anew, after the limits have been narrowed.
[[nodiscard]] Limits with_feasible_pins(const Limits& limits, std::vector<std::string>& warnings);

/// Settles a clash between a fixed first layer and the part's top or the pins. The first layer
/// becomes free if it `may_be_freed` and that helps. Otherwise a default `top=exact` gives way.
/// @throws Infeasible if neither helps.
[[nodiscard]] Limits with_room_for_first_layer(const Limits& limits, bool may_be_freed,
                                               std::vector<std::string>& warnings);

/// Pins the levels at which the cost's profile jumps by more than `threshold`, the largest jump
/// first, as far as a plan within `tolerance` remains (Mao et al., section 3.3).
/// @throws BadInput if the cost has no profile.
[[nodiscard]] SliceGraph pin_sharp_changes(const SliceGraph& graph, double tolerance,
                                           double threshold, std::vector<std::string>& warnings);

}  // namespace slicegraph
