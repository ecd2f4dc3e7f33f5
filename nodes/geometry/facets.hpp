#pragma once
#include <memory>

#include "data/limits.hpp"
#include "data/mesh.hpp"
#include "data/surface.hpp"

namespace slicegraph {

/// Along a triangle's normal, and twice as long as its area is large.
[[nodiscard]] inline Vec3 doubled_area(const std::vector<Vec3>& vertices, const Triangle& t) {
  return cross(vertices[t[1]] - vertices[t[0]], vertices[t[2]] - vertices[t[0]]);
}

/// The same, but 0 for corners in a row. Once they are turned, rounding gives them a trace of area,
/// which may look any way.
[[nodiscard]] inline Vec3 doubled_area_unless_line(const Vec3& a, const Vec3& b, const Vec3& c) {
  constexpr double thinnest = 1e-9;  // Its width over its length.
  const Vec3 across = cross(b - a, c - a);
  const double least = thinnest * (dot(b - a, b - a) + dot(c - a, c - a));
  return dot(across, across) > least * least ? across : Vec3{};
}

/// A triangle of a mesh as a facet. Its area is 0, and its normal too, if it is degenerate.
[[nodiscard]] Facet facet_of(const Mesh& mesh, std::size_t triangle);

/// The share of a facet's area that lies below a height.
[[nodiscard]] double share_below(const Facet& facet, double z);

/// The triangles of a mesh, leaving out degenerate ones.
[[nodiscard]] std::shared_ptr<const Surface> triangle_surface(const Mesh& mesh);

/// The level of the top of a part with these bounds.
/// @throws BadInput if the part is not on the bed, or is thinner than half a step.
[[nodiscard]] int top_level(const Box& bounds, const Limits& limits);

/// The limits, for this placed part.
/// @throws BadInput if they are already for a part of another height.
[[nodiscard]] inline Limits fitted_to(const Mesh& mesh, const Limits& limits) {
  return limits.for_top(top_level(mesh.bounds(), limits));
}

/// The volume that a closed mesh encloses; negative if it is inside out.
[[nodiscard]] double signed_volume(const MeshData& mesh);

[[nodiscard]] double surface_area(const Mesh& mesh);

}  // namespace slicegraph
