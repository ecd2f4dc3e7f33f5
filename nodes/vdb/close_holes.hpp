#pragma once
#include <string>
#include <vector>

#include "data/mesh.hpp"

// Getting a mesh ready for voxelizing, which ignores which way its faces look.
namespace slicegraph {

/// Covers each hole with a fan of triangles about its centre, and says so in `warnings`.
/// @pre The mesh is welded.
/// @throws BadInput, naming its size and place, for a hole more than `largest` mm across.
void close_holes(MeshData& mesh, double largest, std::vector<std::string>& warnings);

/// Connected surfaces that add to the solid, or that are cavities in it.
struct Shells {
  std::vector<Triangle> triangles;
  bool are_cavities = false;
};

/// The shells in the order in which to add and subtract them: from the largest down, with those of
/// one kind together wherever that keeps the order.
[[nodiscard]] std::vector<Shells> nested_shells(const MeshData& mesh);

}  // namespace slicegraph
