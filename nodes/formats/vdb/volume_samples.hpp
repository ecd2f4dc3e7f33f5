#pragma once
#include "data/surface.hpp"
#include "data/volume.hpp"
#include "sample/columns.hpp"

// A volume as the metrics read it, with no mesh in between. Positions and normals are interpolated
// inside the voxels, so the Z step may be far finer than they are.
namespace slicegraph {

[[nodiscard]] std::shared_ptr<const Columns> volume_columns(const Volume& volume, double pixel);

/// One sample wherever the surface crosses an edge of the grid.
[[nodiscard]] std::shared_ptr<const Surface> volume_surface(const Volume& volume);

}  // namespace slicegraph
