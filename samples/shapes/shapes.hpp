#pragma once
#include <utility>
#include <vector>

#include "data/mesh.hpp"

// Small closed solids, for the samples and the tests. Lengths are in mm.
namespace slicegraph::shapes {

[[nodiscard]] MeshData box(const Vec3& min, const Vec3& max);

/// The solid that an outline of (radius, height) pairs sweeps about the Z axis. The outline runs
/// from the bottom up, and is joined to the axis at both ends.
[[nodiscard]] MeshData lathe(const std::vector<std::pair<double, double>>& outline,
                             int segments = 96);

/// It rests on the origin.
[[nodiscard]] MeshData sphere(double radius, int segments = 96);

/// A toy brick of 2 x 4 studs, 9.6 tall below them.
[[nodiscard]] MeshData brick();

/// A chess pawn, 42 tall, with ledges, walls, slopes and a dome.
[[nodiscard]] MeshData pawn();

[[nodiscard]] MeshData moved(MeshData mesh, const Transform& map);
/// All their shells in one mesh, which may overlap.
[[nodiscard]] MeshData together(const std::vector<MeshData>& meshes);

}  // namespace slicegraph::shapes
