#pragma once
#include "fdm/walls.hpp"
#include "geometry/edge_tree.hpp"

namespace slicegraph {

/// Whether a straight travel passes over air.
[[nodiscard]] bool crosses_outline(const EdgeTree& outline, const Vec2& from, const Vec2& to);

/// Puts a layer's paths in the order of printing: island by island, each from its innermost
/// perimeter outwards, then thin lines and infill. Loops start at their seam. The `helpers` come
/// first: the skirt in its order, and then supports. `below` is null on the bed.
[[nodiscard]] std::vector<Toolpath> route(const std::vector<Region>& islands,
                                          std::vector<Toolpath> helpers, Walls walls,
                                          std::vector<Toolpath> infill, double thickness,
                                          const Region* below);

}  // namespace slicegraph
