#include "vdb/volumes.hpp"

#include <openvdb/tools/Composite.h>
#include <openvdb/tools/MeshToVolume.h>
#include <openvdb/tools/SignedFloodFill.h>
#include <openvdb/tools/VolumeToMesh.h>

#include "geometry/facets.hpp"
#include "geometry/point_grid.hpp"
#include "support/errors.hpp"
#include "support/numbers.hpp"
#include "support/parallel.hpp"
#include "support/units.hpp"
#include "vdb/close_holes.hpp"
#include "vdb/level_set.hpp"
#include "vdb/shell_groups.hpp"

namespace slicegraph {
namespace {

using Grid = openvdb::FloatGrid;

/// Voxels on either side of the surface: as far as interpolating a normal on it reaches.
constexpr float band = 2.5;

void require_room(const MeshData& mesh, double voxel, double distance, double max_memory) {
  // Measured on scans, with the mesh that is made from the volume.
  constexpr double bytes_per_surface_voxel = 700;
  constexpr double bytes_per_further_voxel = 16;
  double area = 0;
  for (const Triangle& t : mesh.triangles) area += length(doubled_area(mesh.vertices, t)) / 2;
  const double grown = area + (distance > 0 ? 4 * M_PI * distance * distance : 0);
  const double bytes =
      grown / (voxel * voxel) *
      (bytes_per_surface_voxel + bytes_per_further_voxel * std::abs(distance) / voxel);
  if (bytes <= max_memory) return;
  throw infeasible(
      "a surface of {} mm² in voxels of {} mm would take {}, more than max_memory={}; coarsen "
      "voxel",
      show(grown, 4), show(voxel), show_memory(bytes), show_memory(max_memory));
}

/// The level set at `distance` from the outside of these triangles, whose corners are in voxels.
Grid::Ptr distance_grid(const std::vector<openvdb::Vec3s>& points,
                        const std::vector<Triangle>& triangles,
                        const openvdb::math::Transform& transform, double distance) {
  std::vector<openvdb::Vec3I> corners;
  corners.reserve(triangles.size());
  for (const Triangle& t : triangles) corners.emplace_back(t[0], t[1], t[2]);
  const openvdb::tools::QuadAndTriangleDataAdapter<openvdb::Vec3s, openvdb::Vec3I> adapter(points,
                                                                                           corners);
  const double voxel = transform.voxelSize().x();
  const auto further = static_cast<float>(distance / voxel);
  Grid::Ptr wide = openvdb::tools::meshToVolume<Grid>(
      adapter, transform, band + std::max(0.0F, further), band + std::max(0.0F, -further));
  if (distance == 0) return wide;

  Grid::Ptr narrow = Grid::create(static_cast<float>(band * voxel));
  narrow->setTransform(transform.copy());
  narrow->setGridClass(openvdb::GRID_LEVEL_SET);
  auto values = narrow->getUnsafeAccessor();
  for (auto each = wide->cbeginValueOn(); each; ++each) {
    const auto value = static_cast<float>(*each - distance);
    if (std::abs(value) < narrow->background()) values.setValue(each.getCoord(), value);
  }
  openvdb::tools::signedFloodFill(narrow->tree());
  return narrow;
}

/// @pre The mesh is welded and closed.
Grid::Ptr solid_grid(const MeshData& mesh, const openvdb::math::Transform& transform,
                     double distance, double max_memory) {
  require_room(mesh, transform.voxelSize().x(), distance, max_memory);
  std::vector<openvdb::Vec3s> points;
  points.reserve(mesh.vertices.size());
  for (const Vec3& vertex : mesh.vertices)
    points.emplace_back(transform.worldToIndex(to_vdb(vertex)));

  // OpenVDB fills whatever is enclosed, so cavities are taken out afterwards.
  Grid::Ptr solid;
  for (const ShellGroup& shells : shell_groups(mesh)) {
    const Grid::Ptr part = distance_grid(points, shells.triangles, transform,
                                         shells.are_cavities ? -distance : distance);
    if (!solid) {
      solid = part;
    } else if (shells.are_cavities) {
      openvdb::tools::csgDifference(*solid, *part);
    } else {
      openvdb::tools::csgUnion(*solid, *part);
    }
  }
  return solid;
}

Grid::Ptr offset_grid(const Volume& volume, double distance, double max_memory) {
  const Grid& grid = *volume.level_set->grid;
  return solid_grid(surface_at(grid, 0), grid.transform(), distance, max_memory);
}

DenseVolume dense_volume(const LevelSet& level_set) {
  constexpr double most_voxels = 1e9;
  const openvdb::CoordBBox box = level_set.grid->evalActiveVoxelBoundingBox();
  const auto count = static_cast<double>(box.volume());
  if (count > most_voxels)
    throw BadInput("an array of {} voxels is too large; coarsen voxel", show(count, 3));
  DenseVolume dense{{box.dim().x(), box.dim().y(), box.dim().z()},
                    to_vec(level_set.grid->indexToWorld(box.min()))};
  dense.distances.reserve(box.volume());
  auto values = level_set.grid->getConstUnsafeAccessor();
  for (auto voxel = box.beginZYX(); voxel; ++voxel)
    dense.distances.push_back(values.getValue(*voxel));
  return dense;
}

}  // namespace

Volume as_volume(Grid::ConstPtr grid, std::string_view what) {
  std::vector<const openvdb::FloatTree::LeafNodeType*> leaves;
  grid->tree().getNodes(leaves);
  constexpr std::size_t piece_size = 256;
  std::vector<Box> boxes(leaves.size() / piece_size + 1);
  parallel_pieces(leaves.size(), piece_size, [&](std::size_t begin, std::size_t end) {
    auto values = grid->getConstUnsafeAccessor();
    Box box;
    for (std::size_t i = begin; i < end; ++i) {
      for_each_crossed_edge(*leaves[i], values, [&](openvdb::Coord from, int axis, double share) {
        openvdb::Vec3d point = from.asVec3d();
        point[axis] += share;
        box.include(to_vec(point));
      });
    }
    boxes[begin / piece_size] = box;
  });
  Box bounds;
  for (const Box& box : boxes) {
    if (box.size().x < 0) continue;
    for (const Vec3& corner : {box.min, box.max})
      bounds.include(to_vec(grid->indexToWorld(to_vdb(corner))));
  }
  const double voxel = grid->voxelSize().x();
  if (bounds.size().x < 0)
    throw infeasible("{} leaves no solid in voxels of {} mm", what, show(voxel));
  return {std::make_shared<LevelSet>(LevelSet{std::move(grid)}), voxel, bounds, dense_volume};
}

MeshData surface_at(const Grid& grid, double value) {
  std::vector<openvdb::Vec3s> points;
  std::vector<openvdb::Vec4I> quads;
  openvdb::tools::volumeToMesh(grid, points, quads, value);
  MeshData mesh;
  mesh.vertices.reserve(points.size());
  for (const openvdb::Vec3s& point : points) mesh.vertices.push_back(to_vec(point));
  mesh.triangles.reserve(2 * quads.size());
  for (const openvdb::Vec4I& q : quads)
    mesh.triangles.insert(mesh.triangles.end(), {{q[0], q[2], q[1]}, {q[0], q[3], q[2]}});
  return mesh;
}

Volume voxelize(const Mesh& mesh, double voxel, std::optional<double> max_hole, double max_memory,
                std::vector<std::string>& warnings) {
  const Box& box = mesh.bounds();
  MeshData closed = welded(mesh, 1e-6 * length(box.size()));
  close_holes(closed, max_hole.value_or(length(box.size()) / 4), warnings);

  // Voxel centres lie half a voxel off the part's corner: a distance of exactly 0 would have no
  // sign.
  const auto transform = openvdb::math::Transform::createLinearTransform(voxel);
  transform->postTranslate(to_vdb(box.min) + openvdb::Vec3d(voxel / 2));
  return as_volume(solid_grid(closed, *transform, 0, max_memory), "voxelizing");
}

Volume offset(const Volume& volume, double distance, double max_memory) {
  if (distance == 0) return volume;
  return as_volume(offset_grid(volume, distance, max_memory),
                   "an offset of " + show(distance) + " mm");
}

Volume hollow(const Volume& volume, double wall, double max_memory) {
  const Grid::Ptr core = offset_grid(volume, -wall, max_memory);
  return as_volume(openvdb::tools::csgDifferenceCopy(*volume.level_set->grid, std::as_const(*core)),
                   "hollowing");
}

Volume combine_volumes(const Volume& a, const Volume& b, Boolean operation, double max_memory) {
  const Grid& first = *a.level_set->grid;
  Grid::ConstPtr second = b.level_set->grid;
  if (first.transform() != second->transform())
    second = solid_grid(surface_at(*second, 0), first.transform(), 0, max_memory);
  if (operation == Boolean::unite)
    return as_volume(openvdb::tools::csgUnionCopy(first, *second), "the union");
  if (operation == Boolean::subtract)
    return as_volume(openvdb::tools::csgDifferenceCopy(first, *second), "the subtraction");
  return as_volume(openvdb::tools::csgIntersectionCopy(first, *second), "the intersection");
}

Volume volume_on_bed(const Volume& volume) {
  const Grid& grid = *volume.level_set->grid;
  const Vec3 shift{0, 0, -volume.bounds.min.z};
  const auto transform = grid.transform().copy();
  transform->postTranslate(to_vdb(shift));
  return {std::make_shared<LevelSet>(LevelSet{grid.copyReplacingTransform(transform)}),
          volume.voxel,
          {volume.bounds.min + shift, volume.bounds.max + shift},
          dense_volume};
}

MeshData mesh_of(const Volume& volume) {
  MeshData mesh = surface_at(*volume.level_set->grid, 0);
  // A vertex is the mean of its voxel's crossings, so the mesh stops a little short of a round end.
  const auto [lowest, highest] = std::ranges::minmax(mesh.vertices, {}, &Vec3::z);
  const double noise = 1e-3 * volume.voxel;
  for (Vec3& vertex : mesh.vertices) {
    if (vertex.z <= lowest.z + noise) vertex.z = volume.bounds.min.z;
    if (vertex.z >= highest.z - noise) vertex.z = volume.bounds.max.z;
  }
  return mesh;
}

}  // namespace slicegraph
