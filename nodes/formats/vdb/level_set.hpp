#pragma once
#include <openvdb/openvdb.h>

#include "data/mesh.hpp"
#include "data/volume.hpp"

// For this folder's own source files: the one header that shows OpenVDB.
namespace slicegraph {

struct LevelSet {
  openvdb::FloatGrid::ConstPtr grid;
};

inline Vec3 to_vec(const openvdb::Vec3d& p) { return {p.x(), p.y(), p.z()}; }
inline openvdb::Vec3d to_vdb(const Vec3& p) { return {p.x, p.y, p.z}; }

/// @pre The grid is a level set whose transform only scales evenly and shifts.
/// @throws Infeasible, saying that `what` leaves nothing, if it has no surface.
[[nodiscard]] Volume as_volume(openvdb::FloatGrid::ConstPtr grid, std::string_view what);

/// The surface on which a grid has this value, in its world coordinates. Faces look towards higher
/// values.
[[nodiscard]] MeshData surface_at(const openvdb::FloatGrid& grid, double value);

/// Calls `visit(from, axis, share)` for each edge of the grid that starts in this leaf and that the
/// surface crosses, `share` of the way along.
template <class Visit>
void for_each_crossed_edge(const openvdb::FloatTree::LeafNodeType& leaf,
                           openvdb::FloatGrid::ConstUnsafeAccessor& values, Visit visit) {
  for (auto voxel = leaf.cbeginValueOn(); voxel; ++voxel) {
    for (int axis = 0; axis < 3; ++axis) {
      openvdb::Coord next = voxel.getCoord();
      ++next[axis];
      const double there = values.getValue(next);
      if ((*voxel < 0) != (there < 0)) visit(voxel.getCoord(), axis, *voxel / (*voxel - there));
    }
  }
}

}  // namespace slicegraph
