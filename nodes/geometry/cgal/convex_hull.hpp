#pragma once
#include "data/mesh.hpp"

namespace slicegraph {

/// It is empty if the points all lie in one plane. A flat face or a straight edge may keep some of
/// the points within it as corners. CGAL stays behind this header.
[[nodiscard]] MeshData convex_hull(const std::vector<Vec3>& points);

}  // namespace slicegraph
