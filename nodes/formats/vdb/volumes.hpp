#pragma once
#include <optional>
#include <string>
#include <vector>

#include "data/mesh.hpp"
#include "data/volume.hpp"

// Making and changing volumes. Each of these throws Infeasible if it would leave nothing, or take
// more than `max_memory` bytes.
namespace slicegraph {

/// A mesh as a volume. Overlapping shells unite, cavities stay, and flipped faces do no harm. Holes
/// up to `max_hole` mm across are closed; without it, up to a quarter of the bounding box's
/// diagonal.
/// @throws BadInput for a larger hole.
[[nodiscard]] Volume voxelize(const Mesh& mesh, double voxel, std::optional<double> max_hole,
                              double max_memory, std::vector<std::string>& warnings);

/// Grows a solid by `distance`, or shrinks it if that is negative.
[[nodiscard]] Volume offset(const Volume& volume, double distance, double max_memory);

/// Keeps a wall of this thickness. What is too thin for a cavity stays solid.
[[nodiscard]] Volume hollow(const Volume& volume, double wall, double max_memory);

enum class Boolean { unite, intersect, subtract };

/// The result has the voxels of `a`.
[[nodiscard]] Volume combine_volumes(const Volume& a, const Volume& b, Boolean operation,
                                     double max_memory);

/// The same voxels, shifted so that the lowest point is at z = 0.
[[nodiscard]] Volume volume_on_bed(const Volume& volume);

/// Its surface, with about two triangles for each voxel on it. It has the volume's own bottom and
/// top.
[[nodiscard]] MeshData mesh_of(const Volume& volume);

}  // namespace slicegraph
