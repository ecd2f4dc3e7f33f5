#pragma once
#include "data/mesh.hpp"

namespace slicegraph {

/// Whether another edge runs back along each. It takes one pass.
[[nodiscard]] bool edges_pair_up(const std::vector<Vec3>& vertices,
                                 const std::vector<Triangle>& triangles);

/// The number of edges that no other edge runs back along, or 0 if the surface is closed. Vertices
/// at one position count as one. So does a surface count as closed whose cracks have no area, such
/// as those from rounded coordinates or from a vertex in the middle of a neighbour's edge.
[[nodiscard]] std::size_t count_open_edges(const MeshData& mesh);

}  // namespace slicegraph
