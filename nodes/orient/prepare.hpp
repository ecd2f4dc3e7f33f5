#pragma once
#include "data/mesh.hpp"

namespace slicegraph {

/// The mesh at its present size but in its file's own axes, with a table of its faces.
/// @throws BadInput if it comes from several files, which have no one best direction.
[[nodiscard]] Mesh prepare_for_turning(const Mesh& mesh);

/// That mesh with a direction pointing up, on the bed, as the parameter `up` gives it. If that does
/// not fit a bed of this width and depth, but would after a turn about the vertical, it gets one.
[[nodiscard]] Mesh stood_up(const Mesh& mesh, const Vec3& up,
                            const std::vector<double>& build_volume);

}  // namespace slicegraph
