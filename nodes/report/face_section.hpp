#pragma once
#include "data/faces.hpp"
#include "data/mesh.hpp"

namespace slicegraph {

/// HTML: the part with its faces numbered and those with a tolerance of their own marked, and a
/// table of them all.
/// @throws BadInput unless the mesh is their tessellation.
[[nodiscard]] std::string face_section(const Faces& faces, const Mesh& mesh);

}  // namespace slicegraph
