#pragma once
#include <string>

#include "data/mesh.hpp"
#include "data/plan.hpp"
#include "data/region.hpp"

// Plain, slow checks of polygons that share no code with the product, and solids to try them on.
namespace slicegraph {

/// What keeps rings from being simple, apart and rightly nested; empty if nothing does.
[[nodiscard]] std::string flaw_of(const Region& region);

[[nodiscard]] int winding_of(const Region& region, const Vec2& point);
[[nodiscard]] double distance_to(const Region& region, const Vec2& point);

/// How many of a mesh's shells a point is in, by the solid angle of its triangles.
[[nodiscard]] int winding_of(const Mesh& mesh, const Vec3& point);

/// A ring about the Z axis that rests on the bed.
[[nodiscard]] MeshData torus(double radius, double tube, int segments = 48);

/// Overlapping boxes, balls, cones and rings on the bed. For even seeds they are only boxes on
/// whole millimetres, whose faces, edges and corners meet.
[[nodiscard]] Mesh random_shells(unsigned seed);

/// Layers of one thickness that cover a mesh, in steps of 0.01 mm.
[[nodiscard]] Plan even_layers(const Mesh& mesh, double thickness, double pixel = 0.05);

}  // namespace slicegraph
