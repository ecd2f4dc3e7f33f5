#pragma once
#include <string>

#include "data/plan.hpp"
#include "data/progress.hpp"
#include "data/weights.hpp"

// Shapes as arrays that a graphics card takes. All numbers have 32 bits, and are little-endian.
namespace slicegraph {

/// The counts of vertices and of triangles, x, y and z for each vertex as floats, and three indices
/// for each triangle.
[[nodiscard]] std::string surface_buffer(const Mesh& mesh);

/// The middle sections, as floats: the count of layers, and for each its bottom, its top and its
/// count of islands. An island is a count of rings, the outline first; a ring is a count of points,
/// and x and y for each. Points that would not show on a screen are left out.
[[nodiscard]] std::string layers_buffer(const Mesh& mesh, const Plan& plan,
                                        const Progress& progress);

/// The weights on the surface, on a grid around it. Floats: its cells along x, y and z, its corner,
/// the side of a cell, the least weight and the largest. Then a byte between those for each cell, x
/// first.
[[nodiscard]] std::string weights_buffer(const Mesh& mesh, const Weights& weights);

}  // namespace slicegraph
