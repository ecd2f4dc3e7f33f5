#pragma once
#include <memory>
#include <string_view>
#include <vector>

#include "vec.hpp"

namespace slicegraph {

/// An OpenVDB level set. Only `nodes/formats/vdb/` knows what is inside.
struct LevelSet;

/// Every voxel of a box.
struct DenseVolume {
  std::array<int, 3> counts{};
  Vec3 origin;                   ///< Where the first lies.
  std::vector<float> distances;  ///< Z changes fastest.
};

/// A solid as signed distances in a narrow band around its surface, on cubic voxels along the axes.
struct Volume {
  static constexpr std::string_view type_name = "Volume";

  std::shared_ptr<const LevelSet> level_set;
  double voxel = 0;  ///< mm.
  Box bounds;        ///< Of the surface.
  /// The box around its band, for code that does not link to OpenVDB.
  DenseVolume (*make_dense)(const LevelSet&) = nullptr;
};

}  // namespace slicegraph
