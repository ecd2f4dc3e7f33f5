#pragma once
#include <optional>
#include <vector>

#include "data/mesh.hpp"

namespace slicegraph {

struct Pose {
  Vec3 up{0, 0, 1};  ///< The direction in the mesh that becomes the build direction.
  double scale = 1;
  std::optional<double> height;  ///< To scale to, instead of by `scale`.
};

/// Turns and scales a mesh about the origin, and sets its lowest point on z = 0. Several files are
/// each turned, scaled by one factor, and set side by side.
/// @throws BadInput if a flat mesh is to be scaled to a height.
[[nodiscard]] Mesh place(const Mesh& mesh, const Pose& pose);

/// The part that becomes this one when it shrinks by these shares, about the middle of its
/// footprint.
[[nodiscard]] Mesh before_shrinking(const Mesh& mesh, const Vec3& shrinkage);

/// What came from each file, and each body, where it is.
[[nodiscard]] std::vector<Mesh> split_files(const Mesh& mesh);
[[nodiscard]] std::vector<Mesh> split_bodies(const Mesh& mesh);

/// What can be turned on its own: each file, and each object of a 3MF. Objects whose boxes meet,
/// such as the colours of one part, stay together.
[[nodiscard]] std::vector<Mesh> separate_objects(const Mesh& mesh);

/// One file keeps its X and Y. Several are set in rows, in an order that depends only on their
/// shapes.
[[nodiscard]] Mesh set_on_bed(std::vector<Mesh> bodies);

}  // namespace slicegraph
