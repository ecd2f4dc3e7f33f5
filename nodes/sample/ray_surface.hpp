#pragma once
#include <memory>

#include "data/mesh.hpp"
#include "data/surface.hpp"

namespace slicegraph {

/// The surface as rays along X, Y and Z see it (the layered depth images of Mao et al.). Each
/// sample carries its normal and face. Faces hidden inside other shells yield none, and faces
/// smaller than a pixel may be missed.
[[nodiscard]] std::shared_ptr<const Surface> ray_surface(const Mesh& mesh, double pixel);

/// The patch that a ray along `axis` (0 for X) stands for, where it meets `face` at `point`. It
/// stays between `heights`.
[[nodiscard]] Facet ray_sample(Facet face, const Vec3& point, int axis, double spacing,
                               std::pair<double, double> heights);

}  // namespace slicegraph
