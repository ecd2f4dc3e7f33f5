#pragma once
#include <filesystem>
#include <optional>
#include <string>

#include "data/volume.hpp"
#include "data/weights.hpp"

// OpenVDB's files. A reader throws BadInput, naming the file, if it is damaged or lacks the grid.
namespace slicegraph {

/// A grid of floats in a file. It needs a name only where there are several.
struct GridName {
  std::filesystem::path path;
  std::optional<std::string> name;
};

/// The surface of a level set, or of a fog volume at half its largest density, under any linear
/// transform.
[[nodiscard]] MeshData read_vdb_surface(const GridName& source);

/// The same solid as a volume. Unless it is a level set on cubes along the axes, it is voxelized
/// anew at its finest voxel size.
[[nodiscard]] Volume read_vdb(const GridName& source, double max_memory);

/// A grid's values as weights, interpolated between voxels. Its background holds where it has none.
/// @throws BadInput, naming the voxel, if a value is no weight.
[[nodiscard]] WeightsPtr read_vdb_weights(const GridName& source);

/// The bytes of a file with the volume as its one grid. Equal volumes give equal bytes.
[[nodiscard]] std::string vdb_bytes(const Volume& volume, const std::string& grid_name);

}  // namespace slicegraph
